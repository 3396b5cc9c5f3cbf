package io.multicell.traces.array;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Undoes the filters of an HDF5 dataset's chunks. jHDF's own pipeline neither heeds the mask of filters that a chunk
 * skipped, nor checks or removes a checksum.
 */
final class ChunkFilters {
    private static final int FLETCHER_32 = 3;
    private static final int MODULUS = 0xFFFF;

    /** The file does not spell out the names of HDF5's own filters, nor always those of plug-ins. */
    private static final Map<Integer, String> NAMES = Map.of(
            4,
            "szip",
            5,
            "nbit",
            6,
            "scaleoffset",
            307,
            "bzip2",
            32001,
            "blosc",
            32013,
            "zfp",
            32015,
            "zstd",
            32026,
            "blosc2");

    /** In the order in which they were applied. */
    private final List<Function<byte[], byte[]>> decoders;

    ChunkFilters(Hdf5Object dataset) {
        decoders = dataset.message(Hdf5Object.FILTERS).stream()
                .flatMap(pipeline -> new FilterPipelineMessage(pipeline, new BitSet()).getFilters().stream())
                .map(ChunkFilters::decoder)
                .toList();
    }

    byte[] decode(ByteBuffer stored, BitSet skipped) {
        byte[] data = new byte[stored.remaining()];
        stored.get(data);
        for (int filter = decoders.size() - 1; filter >= 0; filter--) {
            data = skipped.get(filter) ? data : decoders.get(filter).apply(data);
        }
        return data;
    }

    private static Function<byte[], byte[]> decoder(FilterInfo filter) {
        if (filter.getId() == FLETCHER_32) {
            return ChunkFilters::withoutChecksum;
        }
        try {
            return FilterManager.getPipeline(List.of(filter))::decode;
        } catch (HdfFilterException unknown) {
            throw new BadInput(
                    "is packed with the HDF5 filter "
                            + Names.quote(NAMES.getOrDefault(filter.getId(), filter.getName())) + " (number "
                            + filter.getId() + "), which cannot be read; " + Hdf5.SAVE_PLAINLY,
                    unknown);
        }
    }

    /** Fletcher's two sums, over big-endian 16-bit words. */
    private static byte[] withoutChecksum(byte[] data) {
        int length = data.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            int word =
                    (Byte.toUnsignedInt(data[i]) << Byte.SIZE) + (i + 1 < length ? Byte.toUnsignedInt(data[i + 1]) : 0);
            sum = (sum + word) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % MODULUS != sum || stored.getChar(length + 2) % MODULUS != sumOfSums) {
            throw new BadInput("is damaged: a chunk's checksum is wrong");
        }
        return Arrays.copyOf(data, length);
    }
}
