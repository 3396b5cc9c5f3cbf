package io.multicell.proto.message;

import com.google.protobuf.InvalidProtocolBufferException;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.wire.BackhaulMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32C;

/** A message's last four bytes are its checksum field, so damage shows before anything is parsed. */
public final class Checksum {
    private Checksum() {}

    static byte[] seal(BackhaulMessage message) {
        byte[] bytes = message.toBuilder().setChecksum(0).build().toByteArray();
        littleEndian(bytes).putInt(bytes.length - Integer.BYTES, of(bytes));
        return bytes;
    }

    /**
     * The message, or nothing if it was damaged.
     *
     * @throws MalformedMessage if it is intact but not a message
     */
    public static Optional<BackhaulMessage> open(byte[] bytes) {
        if (bytes.length <= Integer.BYTES || littleEndian(bytes).getInt(bytes.length - Integer.BYTES) != of(bytes)) {
            return Optional.empty();
        }
        try {
            return Optional.of(BackhaulMessage.parseFrom(bytes));
        } catch (InvalidProtocolBufferException error) {
            throw new MalformedMessage("not a backhaul message: " + error.getMessage());
        }
    }

    private static int of(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
