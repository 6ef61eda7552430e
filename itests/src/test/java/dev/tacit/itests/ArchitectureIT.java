package dev.tacit.itests;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, on the built bundles. A bundle's part in the design is the folder that holds it. */
class ArchitectureIT {
    private static final Path BUNDLES = Tacit.ROOT.resolve("bundles");
    private static final int MAX_FILES = 22;

    private static final List<String> PIPELINE = List.of(
            "dev.tacit.core.study",
            "dev.tacit.core.evaluate",
            "dev.tacit.core.posterior",
            "dev.tacit.core.search",
            "dev.tacit.core.audit",
            "dev.tacit.core.fit",
            "dev.tacit.core.run",
            "dev.tacit.core");

    private static final Set<String> PROVIDERS = Set.of("models", "priors", "search", "samplers", "solvers");

    /** The libraries that live elsewhere: io reads users' files, and frontal is the factorisation that solvers share. */
    private static final Set<String> ALSO_LIBRARIES = Set.of("dev.tacit.io", "dev.tacit.solver.frontal");

    private static final Map<String, Bundle> BUNDLE_OF_CLASS = new HashMap<>();
    private static final List<Path> SOURCES = new ArrayList<>();
    private static JavaClasses classes;

    private record Bundle(String group, String name) {
        boolean library() {
            return group.equals("libraries") || ALSO_LIBRARIES.contains(name);
        }

        boolean provider() {
            return PROVIDERS.contains(group) && !library();
        }

        boolean is(String... shortNames) {
            return Stream.of(shortNames).anyMatch(one -> name.equals("dev.tacit." + one));
        }
    }

    @BeforeAll
    static void read() throws IOException {
        List<Path> built = new ArrayList<>();
        for (Path pom : find(BUNDLES, 3, "pom.xml")) {
            Path folder = Objects.requireNonNull(pom.getParent());
            if (Files.isDirectory(folder.resolve("src/main/java"))) {
                assertThat(folder.resolve("target/classes")).isDirectoryRecursivelyContaining("glob:**.class");
                built.add(folder.resolve("target/classes"));
                SOURCES.addAll(find(folder.resolve("src"), Integer.MAX_VALUE, ".java"));
            }
        }
        classes = new ClassFileImporter().importPaths(built);
        for (JavaClass type : classes) {
            Path file = BUNDLES.toRealPath()
                    .relativize(Path.of(type.getSource().orElseThrow().getUri()).toRealPath());
            BUNDLE_OF_CLASS.put(
                    type.getName(),
                    new Bundle(file.getName(0).toString(), file.getName(1).toString()));
        }
    }

    @Test
    void theStagesOfCoreDependOneWay() {
        assertThat(classes.stream().filter(type -> bundle(type).is("core")).map(ArchitectureIT::stage))
                .as("every package of core is a stage")
                .doesNotContain(-1);
        assertNoUse(from -> from.is("core"), (from, to) -> stage(to) > stage(from));
    }

    @Test
    void noPackagesFormACycle() {
        // The one exception: BlockFile borrows the wording of its error from FolderLayout.
        slices().matching("dev.tacit.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void theApiKnowsNoOtherBundle() {
        assertKnowsOnly(from -> from.is("api"), to -> false);
    }

    @Test
    void providersKnowOnlyTheApiAndLibraries() {
        assertKnowsOnly(Bundle::provider, to -> to.is("api") || to.library());
    }

    @Test
    void librariesKnowOnlyTheApiAndLibraries() {
        assertKnowsOnly(Bundle::library, to -> to.is("api") || to.library());
    }

    @Test
    void theShellKnowsNoStudyAndNoKindOfProvider() {
        Predicate<Bundle> shell = from -> from.is("shell", "cli", "deploy");
        assertKnowsOnly(shell, to -> to.is("api", "cli", "deploy", "io"));
        assertNoUse(shell, (from, to) -> to.getPackageName().startsWith("dev.tacit.api."));
    }

    @Test
    void providersAreUsedOnlyThroughTheApi() {
        assertNoUse(
                from -> true, (from, to) -> bundle(to).provider() && !bundle(to).equals(bundle(from)));
    }

    @Test
    void theCommandsDoNotKnowTheShell() {
        assertKnowsOnly(from -> from.is("commands", "serve"), to -> !to.is("shell"));
    }

    @Test
    void oneNameMeansOneClass() {
        assertThat(groups(file -> file.getFileName().toString(), 1).keySet())
                .as("names of more than one top-level class")
                .isSubsetOf("package-info.java");
    }

    @Test
    void noPackageIsAHeap() {
        assertThat(groups(file -> String.valueOf(file.getParent()), MAX_FILES).keySet())
                .as("packages of more than %d files", MAX_FILES)
                .isEmpty();
    }

    private static void assertKnowsOnly(Predicate<Bundle> users, Predicate<Bundle> allowed) {
        assertNoUse(users, (from, to) -> !bundle(to).equals(bundle(from)) && !allowed.test(bundle(to)));
    }

    /** Looks only at uses of our own classes. */
    private static void assertNoUse(Predicate<Bundle> users, BiPredicate<JavaClass, JavaClass> forbidden) {
        List<JavaClass> checked =
                classes.stream().filter(type -> users.test(bundle(type))).toList();
        assertThat(checked).isNotEmpty();
        assertThat(checked.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            JavaClass used = use.getTargetClass().getBaseComponentType();
                            return classes.contain(used.getName()) && forbidden.test(use.getOriginClass(), used);
                        })
                        .map(Dependency::getDescription))
                .as("uses that the design forbids")
                .isEmpty();
    }

    private static Bundle bundle(JavaClass type) {
        return Objects.requireNonNull(BUNDLE_OF_CLASS.get(type.getName()));
    }

    private static int stage(JavaClass type) {
        return PIPELINE.indexOf(type.getPackageName());
    }

    /** The source files by a key, where more than so many share it. */
    private static Map<String, List<Path>> groups(Function<Path, String> key, int most) {
        Map<String, List<Path>> groups = new HashMap<>(SOURCES.stream().collect(groupingBy(key)));
        groups.values().removeIf(files -> files.size() <= most);
        return groups;
    }

    private static List<Path> find(Path folder, int depth, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder, depth)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
