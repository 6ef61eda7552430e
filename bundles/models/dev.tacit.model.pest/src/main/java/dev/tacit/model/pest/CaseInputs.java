package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.model.external.RunFailure;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.ControlOptions;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes the model's input files. Every field of a parameter gets the digits of its narrowest, so the model sees one value. */
final class CaseInputs {
    /** A field is too narrow if its last place is more than this share of the changes that matter: a difference step. */
    private static final double COARSE = 1e-4;

    private final List<PestParameter> parameters;
    private final List<TemplateFile> templates = new ArrayList<>();
    private final TemplateFile.Slot[] narrowest;
    private final boolean plain;

    CaseInputs(ControlFile control, Context context) {
        parameters = control.parameters();
        plain = control.options()
                .take("tpl_force_decimal")
                .map(ControlOptions.Entry::isTrue)
                .orElse(false);
        Map<String, Integer> index = ControlFile.indexOf(parameters, PestParameter::name);
        narrowest = new TemplateFile.Slot[parameters.size()];
        Set<Path> written = new HashSet<>();
        for (ControlFile.FilePair pair : control.templates()) {
            if (!written.add(pair.place())) {
                throw pair.at()
                        .error("another template also writes " + pair.place() + ". Give each a file of its own.");
            }
            TemplateFile template = TemplateFile.read(pair, index);
            templates.add(template);
            for (TemplateFile.Slot slot : template.slots()) {
                TemplateFile.Slot other = narrowest[slot.parameter()];
                narrowest[slot.parameter()] = other == null || slot.width() < other.width() ? slot : other;
            }
        }
        List<Integer> coarse = IntStream.range(0, parameters.size())
                .filter(this::isCoarse)
                .boxed()
                .toList();
        if (!coarse.isEmpty()) {
            context.warn(narrowest[coarse.get(0)].at() + ": a field is too narrow to carry a small change in "
                    + SourceLine.listed(
                            coarse.stream().map(k -> parameters.get(k).name()).toList())
                    + ". The model gets rounded values, which spoils slopes. Widen it to 15 characters or more.");
        }
    }

    /** @param values of every parameter, before scale and offset */
    void write(Path folder, double[] values) throws IOException {
        String[] numbers = new String[values.length];
        Arrays.setAll(
                numbers,
                k -> fitted(k, values[k])
                        .orElseThrow(() -> new RunFailure(
                                "was not started, since " + unfit(k, values[k]) + " in " + narrowest[k].at()))
                        .text());
        for (TemplateFile template : templates) {
            template.write(folder, numbers);
        }
    }

    private Optional<FittedNumber> fitted(int k, double value) {
        return FittedNumber.of(parameters.get(k).forModel(value), narrowest[k].width(), plain);
    }

    private String unfit(int k, double value) {
        return parameters.get(k).name() + " = " + parameters.get(k).forModel(value) + " does not fit its field of "
                + narrowest[k].width() + " characters";
    }

    private boolean isCoarse(int k) {
        PestParameter own = parameters.get(k);
        if (narrowest[k] == null) {
            throw own.at().error("no template has a field for " + own.name() + ". Add one, or remove the parameter.");
        }
        FittedNumber number = fitted(k, own.initial())
                .orElseThrow(() -> narrowest[k].at().error(unfit(k, own.initial()) + ". Widen it."));
        double size = own.initial() == 0 ? Double.POSITIVE_INFINITY : Math.abs(own.initial());
        double change = own.adjustable() ? Math.min(size, (own.upper() - own.lower()) / 4) : size;
        return own.transform() != PestParameter.Transform.FIXED
                && number.resolution() > COARSE * change * Math.abs(own.scale());
    }
}
