package io.multicell.emulator.cli;

import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.input.BadInput;
import io.multicell.scenario.Inspection;
import io.multicell.traces.channel.TraceOverview;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description =
                "Shows what a channel file or a link trace holds, how it would be read, and the scenario's keys for it.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell inspect h.mat",
            "  multicell inspect h.npy --set 'channel.axes=[drop,bs,user,antenna]'",
            "  multicell inspect 'ue*.npy'"
        })
final class InspectCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A channel file or a link trace. Several channel files, or a pattern with *, are stacked.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            converter = ScenarioOptions.WellFormed.class,
            description = "Say how to read it, such as channel.variable=H. What is not said is guessed.")
    private List<String> settings = new ArrayList<>();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Path first = Inspection.firstFile(files, settings);
        if (files.size() == 1 && settings.stream().anyMatch(LinkInspection::isOfLinks)) {
            out.print(LinkInspection.text(first, settings));
            return 0;
        }
        // The list comes out even if no reading can be made, since it is what the user then needs.
        try {
            out.print(InspectionText.arrays(first, TraceOverview.arrays(first)));
        } catch (BadInput refusal) {
            out.print(LinkInspection.instead(refusal, first, files.size(), settings));
            return 0;
        }
        out.flush();
        try {
            out.print(InspectionText.reading(Inspection.of(files, settings)));
        } catch (BadInput refusal) {
            if (!settings.isEmpty()) {
                throw refusal;
            }
            out.print(InspectionText.noReading(refusal));
            if (TraceOverview.hasPhases(first)) {
                out.print(InspectionText.sayMore(Inspection.fileKey(files)));
            }
        }
        return 0;
    }
}
