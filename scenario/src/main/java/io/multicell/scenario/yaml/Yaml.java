package io.multicell.scenario.yaml;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scenario.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link YamlNode}s from the parser's events, so that limits hold before the stack or the heap can run out. */
public final class Yaml {
    private static final int MAX_DEPTH = 20;
    /** Keys and values, counting what an alias stands for each time it is used. */
    private static final int MAX_NODES = 2_000_000;

    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("[\u00A0\u202F]");

    private final Origin source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;

    private record Anchored(YamlNode node, int nodes) {}

    private Yaml(String text, Origin source) {
        this.source = source;
        // One buffer for all of it: the parser copies a long token again at every refill.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        events = new Parse(settings).parseString(text).iterator();
    }

    public static YamlNode parse(String original, Origin source) {
        // Text pasted from a web page has no-break spaces, and JSON may be indented with tabs.
        String text = NO_BREAK_SPACE
                .matcher(original)
                .replaceAll(" ")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        text = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        try {
            return new Yaml(text, source).document();
        } catch (MarkedYamlEngineException error) {
            int line = error.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            int opened = error.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
            String problem = error.getProblem().contains("(TAB)") ? "indent with spaces, not tabs" : error.getProblem();
            String context = opened == line ? "" : " (" + error.getContext() + " from line " + opened + ")";
            throw new BadInput(source.atLine(line).prefix() + "not valid YAML: " + problem + context, error);
        } catch (ReaderException error) {
            String before = text.substring(0, Math.max(0, text.indexOf(error.getCodePoint())));
            int line = (int) before.chars().filter(c -> c == '\n').count() + 1;
            throw new BadInput(source.atLine(line).prefix() + "not YAML text: it has a control character", error);
        } catch (YamlEngineException | IllegalArgumentException error) {
            throw new BadInput(source.prefix() + "not valid YAML: " + error.getMessage(), error);
        }
    }

    private YamlNode document() {
        YamlNode document = new Scalar(source, null);
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                YamlNode next = node(events.next(), 0);
                if (!isNothing(next) && !isNothing(document)) {
                    throw refusal(next.origin(), "a second YAML document starts here; only one is allowed");
                }
                document = isNothing(next) ? document : next;
            }
        }
        return document;
    }

    public static boolean isNothing(YamlNode node) {
        return node instanceof Scalar scalar && scalar.text() == null;
    }

    private YamlNode node(Event event, int depth) {
        Origin origin = source.atLine(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
        if (depth > MAX_DEPTH) {
            throw refusal(origin, "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw refusal(origin, "the alias " + Names.quote("*" + alias.getAlias()) + " has no anchor before it");
            }
            count(anchored.nodes, origin);
            return anchored.node;
        }
        int before = nodes;
        count(1, origin);
        String tag = (event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag())
                .orElse("");
        if (tag.startsWith("!")) {
            throw refusal(origin, "tags such as " + Names.quote(tag) + " have no meaning here");
        }
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            boolean nothing = scalar.isPlain() && NULLS.contains(scalar.getValue());
            node = new Scalar(
                    origin, nothing ? null : Text.trim(scalar.getValue()), scalar.isPlain() ? null : scalar.getValue());
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(origin, depth) : mapping(origin, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private Sequence sequence(Origin origin, int depth) {
        List<YamlNode> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new Sequence(origin, items);
    }

    private Mapping mapping(Origin origin, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        List<YamlNode> merged = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            YamlNode key = node(event, depth + 1);
            String name = key instanceof Scalar scalar ? scalar.text() : null;
            if (name == null) {
                throw refusal(key.origin(), "a key must be a word");
            }
            YamlNode value = node(events.next(), depth + 1);
            if (name.equals("<<")) {
                merged.addAll(value instanceof Sequence several ? several.items() : List.of(value));
            } else if (entries.put(Names.fold(name), new Entry(key.origin(), name, value)) != null) {
                throw refusal(key.origin(), "the key " + Names.quote(name) + " is given twice");
            }
        }
        for (YamlNode other : merged) {
            if (!(other instanceof Mapping mapping)) {
                throw refusal(other.origin(), "only a mapping can be merged with <<");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
        return new Mapping(origin, entries);
    }

    private void count(int more, Origin origin) {
        nodes += more;
        if (nodes > MAX_NODES) {
            throw refusal(origin, "past the limit of " + MAX_NODES + " keys and values, with aliases expanded");
        }
    }

    private static BadInput refusal(Origin origin, String cause) {
        return new BadInput(origin.prefix() + cause);
    }
}
