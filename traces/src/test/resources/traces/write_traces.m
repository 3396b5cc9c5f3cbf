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
W = ones(size(H)) * 1i;
site = struct("g", {reshape(H(:, 1, :, :), 5, 3, 4), reshape(H(:, 2, :, :), 5, 3, 4)});
H = cellfun(@(link) squeeze(link).', squeeze(num2cell(H, [1 4])), "UniformOutput", false);
save -v7 octave-cells.mat W H site
save -hdf5 octave-cells.h5 W H site
