import java.util.*;

/**
 * The sources whose classes, or whose errors, may differ from one commit to the next. The rules go
 * by simple names, so they choose too many sources and never too few. docs/git.md has them as a
 * table.
 */
final class Impact {
    private final Outline before, after;
    private final Set<String> changedNames = new HashSet<>();
    private final Set<String> classesWithChangedMethods = new HashSet<>();
    private final Set<String> paths = new HashSet<>();

    private Impact(Outline before, Outline after) {
        this.before = before;
        this.after = after;
    }

    static Set<String> between(Outline before, Outline after, Toolchain toolchain) {
        Impact impact = new Impact(before, after);
        if (impact.reachesEverything(toolchain)) {
            return new HashSet<>(after.files.keySet());
        }
        after.classes.forEach(impact::compareClass);
        impact.addSources();
        return impact.paths;
    }

    private static boolean isUnchangedIn(Outline other, Source source) {
        Mentions same = other.files.get(source.path);
        return same != null && same.source.id.equals(source.id);
    }

    private static boolean hasOtherPackageInfo(Outline outline, Outline other) {
        return outline.files.values().stream()
                .map(file -> file.source)
                .anyMatch(source -> source.isPackageInfo() && !isUnchangedIn(other, source));
    }

    /** Code can use a class that it never names, such as the result of a call. */
    private boolean reachesEverything(Toolchain toolchain) {
        if (!before.isReliable()
                || !after.isReliable()
                || !before.packages.equals(after.packages)
                || !after.classes.keySet().containsAll(before.classes.keySet())
                || hasOtherPackageInfo(before, after)
                || hasOtherPackageInfo(after, before)) {
            return true;
        }
        for (Map.Entry<String, Declaration> entry : after.classes.entrySet()) {
            Declaration old = before.classes.get(entry.getKey());
            if (old == null
                    ? toolchain.supplies(entry.getKey())
                    : !old.header.equals(entry.getValue().header)) {
                return true;
            }
        }
        return false;
    }

    private void compareClass(String name, Declaration now) {
        Declaration old = before.classes.get(name);
        if (old == null) {
            changedNames.add(now.simpleName);
            return;
        }
        if (!old.methods.equals(now.methods)) {
            classesWithChangedMethods.add(name);
        }
        if (!old.members.equals(now.members)) {
            Set<String> members = new HashSet<>(old.members.keySet());
            members.addAll(now.members.keySet());
            members.removeIf(key -> Objects.equals(old.members.get(key), now.members.get(key)));
            changedNames.addAll(members);
        }
    }

    /** Local and anonymous classes are in no outline, but they name a class that is. */
    private void addSources() {
        Set<String> heirs = new HashSet<>();
        for (Declaration declaration : after.classes.values()) {
            if (!Collections.disjoint(declaration.ancestors, classesWithChangedMethods)) {
                heirs.add(declaration.simpleName);
                paths.add(declaration.path);
            }
        }
        for (Mentions file : after.files.values()) {
            // Two package-info files of one package write the same class, so neither goes alone.
            if (file.source.isPackageInfo()
                    || !isUnchangedIn(before, file.source)
                    || !Collections.disjoint(file.names, changedNames)
                    || !Collections.disjoint(file.supertypes, heirs)) {
                paths.add(file.source.path);
            }
        }
    }
}
