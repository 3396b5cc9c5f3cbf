package io.multicell.controller.exchange;

import com.google.protobuf.ByteString;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.wire.NodeSettings;
import java.util.Arrays;
import java.util.Collection;

/**
 * Each user's modulation. Where that may differ by user or frame, whatever carries symbols names it, by a byte that holds
 * the bits of a symbol. A user who has not been named has the largest that the settings allow. Immutable.
 */
final class UserModulations {
    private final Modulation[] byUser;
    private final boolean vary;

    private UserModulations(Modulation[] byUser, boolean vary) {
        this.byUser = byUser;
        this.vary = vary;
    }

    static UserModulations of(NodeSettings settings) {
        Modulation[] byUser = new Modulation[settings.getServingCount()];
        boolean vary = settings.getMostSymbolBitsCount() > 0;
        Modulation common = Modulation.named(
                settings.getModulation().isEmpty() ? settings.getPskOrder() + "psk" : settings.getModulation());
        Arrays.setAll(byUser, user -> vary ? Modulation.ofBits(settings.getMostSymbolBits(user)) : common);
        return new UserModulations(byUser, vary);
    }

    Modulation get(int user) {
        return byUser[user];
    }

    /** The inverse of {@link #with}. It is empty unless modulations vary. */
    ByteString names(Collection<Symbols> symbols) {
        ByteString.Output names = ByteString.newOutput(symbols.size());
        if (vary) {
            symbols.forEach(row -> names.write(row.modulation().bits()));
        }
        return names.toByteString();
    }

    /** With these users' modulations as a message names them. */
    UserModulations with(int[] users, ByteString names) {
        if (names.size() != (vary ? users.length : 0)) {
            throw new MalformedMessage("the modulations are for other users");
        }
        if (names.isEmpty()) {
            return this;
        }
        Modulation[] named = byUser.clone();
        for (int i = 0; i < users.length; i++) {
            int bits = names.byteAt(i);
            if (bits < 2 || bits % 2 != 0 || bits > byUser[users[i]].bits()) {
                throw new MalformedMessage("a user has no such modulation");
            }
            named[users[i]] = Modulation.ofBits(bits);
        }
        return new UserModulations(named, true);
    }
}
