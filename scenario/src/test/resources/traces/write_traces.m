% Writes the channel of write_traces.py as Octave saves it. In this folder: octave write_traces.m
[frame, bs, user, antenna] = ndgrid(0:4, 0:1, 0:2, 0:3);
n = 1000 * frame + 100 * bs + 10 * user + antenna + 1;
H = (n - 1i * (n + 0.5)) / 2^30;
results = struct("fc", 2e9, "H", H);
save_header_format_string("# Created by Octave");
save -v7 octave.mat H
save -hdf5 octave.h5 H
save -hdf5 octave-struct.h5 results
save -binary octave-binary.mat H
