package io.multicell.schemes.solver;

import io.multicell.schemes.SchemeError;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Calls a scheme's own code, and turns whatever it throws into a {@link SchemeError} with the scheme's traceback. */
public final class SchemeCall {
    /** A stack that overflowed has a thousand. */
    private static final int MOST_FRAMES = 30;

    private static final int MOST_CAUSES = 5;

    /** Classes that stand between a user's code and its node. Named, since most are in modules above this one. */
    private static final Pattern BRIDGE = Pattern.compile(
            "io\\.multicell\\.(plugins\\..*|bsnode\\.(AgentPort|MeasuredFrame)|schemes\\.solver\\.(ArrayInput|SchemeLog))");

    private SchemeCall() {}

    /** @param method its name, for the message */
    public static <T extends @Nullable Object> T of(String scheme, String method, Supplier<T> call) {
        try {
            return call.get();
        } catch (SchemeError | OutOfMemoryError passedOn) {
            // Memory runs out for whoever asks last, which need not be a mistake of the scheme.
            throw passedOn;
        } catch (Throwable thrown) {
            throw error(scheme, method, thrown);
        }
    }

    public static SchemeError error(String scheme, String method, Throwable thrown) {
        StringBuilder text = new StringBuilder(scheme + " failed in " + method + ":");
        Throwable shown = thrown;
        for (int depth = 0; shown != null && depth <= MOST_CAUSES; depth++) {
            text.append(depth == 0 ? "\n" : "\nCaused by: ").append(shown);
            List<StackTraceElement> frames = ownFrames(shown).stream()
                    .filter(frame -> !BRIDGE.matcher(frame.getClassName()).matches())
                    .toList();
            frames.stream()
                    .limit(MOST_FRAMES)
                    .forEach(frame -> text.append("\n    at ").append(frame));
            if (frames.size() > MOST_FRAMES) {
                text.append("\n    and ").append(frames.size() - MOST_FRAMES).append(" more");
            }
            shown = shown.getCause();
        }
        return new SchemeError(text.toString());
    }

    /** Those above this class's, less the caller's own lambdas. */
    private static List<StackTraceElement> ownFrames(Throwable thrown) {
        List<StackTraceElement> frames = List.of(thrown.getStackTrace());
        int end = frames.stream().map(StackTraceElement::getClassName).toList().indexOf(SchemeCall.class.getName());
        if (end < 0 || end + 1 == frames.size()) {
            return frames;
        }
        String caller = frames.get(end + 1).getClassName();
        while (end > 0 && frames.get(end - 1).getClassName().equals(caller)) {
            end--;
        }
        return frames.subList(0, end);
    }
}
