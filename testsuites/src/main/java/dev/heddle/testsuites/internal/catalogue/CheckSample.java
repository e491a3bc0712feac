package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Check;
import dev.heddle.Memory;
import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A sample that runs a check.
 *
 * @param recipe declares the check, which for a suite means a dry run of the object
 */
public record CheckSample<C extends Check<?>>(String name, String setting, Supplier<C> recipe, List<Claim> claims)
        implements Sample {
    CheckSample(String name, String setting, C check, Claim... claims) {
        this(name, setting, () -> check, List.of(claims));
    }

    public C check() {
        return recipe.get();
    }

    /** Whether a property is expected to hold; empty if the sample makes no such plain claim. */
    public Optional<Boolean> expects(Property property) {
        for (Claim claim : claims) {
            if (claim.about().equals(property.toString())
                    && Set.of(Claim.YES, Claim.NO).contains(claim.expected())) {
                return Optional.of(claim.expected().equals(Claim.YES));
            }
        }
        return Optional.empty();
    }

    /** If no accesses race, the usual search has shown it already. */
    private boolean holdsUnderJavasModel(Result usual) {
        PropertyResult known = usual.properties().get(Property.JAVA_MEMORY_MODEL);
        return (known != null && known.verdict() == Verdict.VERIFIED)
                || check().memory(Memory.JAVA).run().verdict().holds();
    }

    @Override
    public Trial run() {
        Result result = check().run();
        List<Trial.Comparison> comparisons = new ArrayList<>();
        for (Claim claim : claims) {
            comparisons.add(new Trial.Comparison(
                    claim.about(), claim.expected(), claim.reading().apply(result)));
        }
        if (result.verdict().holds() && expects(Property.JAVA_MEMORY_MODEL).isEmpty()) {
            comparisons.add(new Trial.Comparison(
                    Property.JAVA_MEMORY_MODEL.toString(), Claim.YES, Claim.word(holdsUnderJavasModel(result))));
        }
        StringBuilder report = new StringBuilder(result.report());
        for (PropertyResult property : result.properties().values()) {
            property.violation()
                    .filter(violation -> report.indexOf(violation.report()) < 0
                            && !result.violation().equals(Optional.of(violation)))
                    .ifPresent(violation -> report.append('\n').append(violation.report()));
        }
        return new Trial(this, comparisons, report.toString(), Optional.of(result), Optional.empty());
    }
}
