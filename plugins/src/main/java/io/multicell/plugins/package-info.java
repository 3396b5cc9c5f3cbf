/** Internal. Loads users' schemes from jars and Python files. Only the command line calls it. */
package io.multicell.plugins;
