package dev.heddle.grader.internal.assignment;

import dev.heddle.grader.internal.compile.ClassSet;
import dev.heddle.grader.internal.compile.Toolchain;
import dev.heddle.grader.internal.submission.Source;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What a teacher asks for.
 *
 * @param className the class to hand in, or "" if any class that implements the interface will do
 * @param interfaceName what that class must implement or extend, or ""
 * @param provided sources that submissions compile against
 * @param tests the teacher's test classes, which submissions are compiled without
 * @param encoding how to read a source file that is not Unicode
 * @param text the assignment file itself
 */
public record Assignment(
        String name,
        String className,
        String interfaceName,
        List<Source> provided,
        ClassSet providedClasses,
        List<Source> tests,
        Toolchain toolchain,
        Rules rules,
        List<CheckPlan> checks,
        Duration time,
        int megabytes,
        String encoding,
        String text)
        implements Serializable {
    /** Everything that is scored, in the order of the file. */
    public List<Item> items() {
        List<Item> items = new ArrayList<>();
        if (rules.exist()) {
            items.add(new Item(Rules.ID, "", Rules.ID, rules.points(), List.of(), false));
        }
        checks.forEach(check -> items.addAll(check.items()));
        return items;
    }

    /** The class or interface whose package a submission belongs in. */
    public String wanted() {
        return className.isEmpty() ? interfaceName : className;
    }
}
