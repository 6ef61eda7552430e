package dev.tacit.model.modflow.request;

import dev.tacit.api.InputException;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds a package by the name that a study gives it. */
final class PackageNames {
    private PackageNames() {}

    /** By its name in any case, or by its type if no other has that. {@code which} describes those on offer. */
    static ModelPackage pick(
            String name, List<ModelPackage> offered, String which, Function<String, InputException> error) {
        List<ModelPackage> named = offered.stream()
                .filter(one -> one.name().equalsIgnoreCase(name))
                .toList();
        List<ModelPackage> found = named.isEmpty()
                ? offered.stream()
                        .filter(one -> one.type().equalsIgnoreCase(name.replaceFirst("6$", "")))
                        .toList()
                : named;
        if (found.size() != 1) {
            throw error.apply((found.isEmpty() ? "no package " + which + " is called " : "several packages answer to ")
                    + InputLine.quoted(name) + ". Name one of: " + listed(offered) + ".");
        }
        return found.get(0);
    }

    static String listed(List<ModelPackage> packages) {
        return packages.isEmpty()
                ? "(the model has none)"
                : packages.stream().map(ModelPackage::name).collect(Collectors.joining(", "));
    }
}
