package dev.tacit.runtime;

import java.lang.module.ModuleFinder;

/**
 * Does the work of {@code --add-modules} and {@code --add-opens} in the running JVM, by the calls with which the JDK
 * loads its own agents. As a flag, the first stops a JVM that lacks the module and warns in one that has it, and the
 * second would have to be known before a shell user asks for a feature.
 */
final class Modules {
    private static final String BOOTSTRAP = "jdk.internal.module.ModuleBootstrap";
    private static final String JDK_MODULES = "jdk.internal.module.Modules";

    private Modules() {}

    /** Whether the module is there now. */
    static boolean add(String name) {
        if (ModuleLayer.boot().findModule(name).isPresent()) {
            return true;
        }
        try {
            // Loading takes no notice of --limit-modules.
            Object allowed = Class.forName(BOOTSTRAP).getMethod("limitedFinder").invoke(null);
            if (((ModuleFinder) allowed).find(name).isEmpty()) {
                return false;
            }
            Class.forName(JDK_MODULES).getMethod("loadModule", String.class).invoke(null, name);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Opens a package to every bundle. A module that this JVM lacks is passed over, as the flag does. */
    static void open(String moduleName, String packageName) throws ReflectiveOperationException {
        Module module = ModuleLayer.boot().findModule(moduleName).orElse(null);
        if (module != null && module.getPackages().contains(packageName)) {
            Class.forName(JDK_MODULES)
                    .getMethod("addOpensToAllUnnamed", Module.class, String.class)
                    .invoke(null, module, packageName);
        }
    }
}
