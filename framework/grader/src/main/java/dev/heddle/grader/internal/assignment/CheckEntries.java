package dev.heddle.grader.internal.assignment;

import dev.heddle.Correctness;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the checks of an assignment, with their points and prerequisites. */
final class CheckEntries {
    private static final Set<Property> STRESS_DECIDES = EnumSet.of(
            Property.LINEARIZABILITY,
            Property.AGREEMENT,
            Property.VALIDITY,
            Property.MUTUAL_EXCLUSION,
            Property.DEADLOCK_FREEDOM);

    private final Value entries;
    private final Rules rules;
    private final Set<String> testClasses;

    /** By the name of a check, the points of each of its properties. */
    private final Map<String, Map<String, Value>> points = new LinkedHashMap<>();

    CheckEntries(Value entries, Rules rules, Set<String> testClasses) {
        this.entries = entries;
        this.rules = rules;
        this.testClasses = testClasses;
    }

    List<CheckPlan> read() {
        for (Value entry : entries.elements()) {
            entry.allowOnly(keys(suiteOf(entry)));
            Value name = entry.need("name");
            Value given = entry.need("points");
            Map<String, Value> byProperty = given.isMapping() ? given.entries() : Map.of(Item.VERDICT, given);
            if (name.matching("[^/]+", "a name without a slash").equals(Rules.ID)
                    || points.put(name.text(), byProperty) != null) {
                throw name.mistake("The name \"" + name.text() + "\" is taken. Give each check its own");
            }
            if (byProperty.isEmpty()) {
                throw given.mistake("This check scores nothing. Give a property some points");
            }
        }
        if (points.isEmpty()) {
            throw entries.mistake("There is no check. Add one");
        }
        return entries.elements().stream().map(this::check).toList();
    }

    private static @Nullable Contract suiteOf(Value entry) {
        if (entry.find("suite").isPresent() == entry.find("test").isPresent()) {
            throw entry.mistake("A check needs either \"suite\" or \"test\"");
        }
        return entry.find("suite")
                .map(suite -> suite.choice(List.of(Contract.values())))
                .orElse(null);
    }

    private static List<String> keys(@Nullable Contract suite) {
        List<String> keys = new ArrayList<>(List.of(
                "name", suite == null ? "test" : "suite", "points", "requires", "hidden", "strategy", "thread-ids"));
        Arrays.stream(Bound.values())
                .filter(bound -> bound.appliesTo(suite))
                .forEach(bound -> keys.add(bound.toString()));
        if (suite == Contract.LOCK) {
            keys.add("doorway");
        }
        if (suite == Contract.REGISTER) {
            keys.addAll(List.of("correctness", "one-writer", "one-reader"));
        }
        return keys;
    }

    private CheckPlan check(Value entry) {
        String name = entry.need("name").text();
        Map<Bound, Integer> bounds = new TreeMap<>();
        for (Bound bound : Bound.values()) {
            entry.find(bound.toString()).ifPresent(value -> bounds.put(bound, value.number(bound.least, bound.most)));
        }
        boolean hidden = entry.find("hidden").map(Value::flag).orElse(false);
        Map<String, Value> scored = Objects.requireNonNull(points.get(name));
        List<Item> items = new ArrayList<>();
        scored.forEach((property, value) -> items.add(new Item(
                Item.idOf(name, property),
                name,
                property,
                value.number(0, AssignmentFile.MOST_POINTS),
                prerequisites(entry, property, scored.keySet()),
                hidden)));
        CheckPlan check = new CheckPlan(
                name,
                suiteOf(entry),
                entry.find("test")
                        .map(test ->
                                test.matching(AssignmentFile.CLASS_NAME + "(#[^#\\s]+)?", "a class, or Class#method"))
                        .orElse(""),
                bounds,
                entry.find("doorway")
                        .map(doorway -> doorway.matching("\\p{javaJavaIdentifierPart}+", "the name of a method"))
                        .orElse(""),
                entry.find("thread-ids")
                        .map(ids -> ids.matching(AssignmentFile.CLASS_NAME + "#[^#\\s]+", "Class#method"))
                        .orElse(""),
                entry.find("correctness")
                        .map(condition -> condition.choice(List.of(
                                Correctness.LINEARIZABILITY, Correctness.REGULAR_REGISTER, Correctness.SAFE_REGISTER)))
                        .orElse(Correctness.LINEARIZABILITY),
                entry.find("one-writer").map(Value::flag).orElse(false),
                entry.find("one-reader").map(Value::flag).orElse(false),
                entry.find("strategy")
                                .map(strategy -> strategy.choice(List.of(Strategy.MODEL, Strategy.STRESS)))
                                .orElse(Strategy.MODEL)
                        == Strategy.STRESS,
                hidden,
                items);
        if (check.suite() == null && !testClasses.contains(check.testClass())) {
            throw entry.need("test")
                    .mistake("There is no test class " + check.testClass() + ". The sources under \"tests\" declare "
                            + testClasses);
        }
        scored.forEach((property, value) -> checkDecidable(check, property, value));
        return check;
    }

    private static void checkDecidable(CheckPlan check, String name, Value value) {
        if (name.equals(Item.VERDICT)) {
            return;
        }
        Contract suite = check.suite();
        Set<Property> decidable = suite == null
                ? EnumSet.complementOf(EnumSet.of(Property.AGREEMENT, Property.VALIDITY))
                : suite.properties();
        if (check.stress()) {
            decidable.retainAll(STRESS_DECIDES);
        }
        Property property = Item.propertyNamed(name);
        if (property == Property.LINEARIZABILITY && check.correctness() != Correctness.LINEARIZABILITY) {
            throw value.mistake("This check's condition is " + check.correctness() + ". Give the points to \""
                    + Item.VERDICT + "\"");
        }
        if (property == null || !decidable.contains(property)) {
            throw value.mistake("This check does not decide \"" + name + "\". Choose from " + decidable);
        }
        if ((property == Property.FCFS || property == Property.BOUNDED_WAITING)
                && suite != null
                && check.doorway().isEmpty()) {
            throw value.mistake(name + " needs a doorway. Name the method that ends it with \"doorway\"");
        }
    }

    /** A list holds for every property of the check, and a mapping for each by itself. */
    private List<String> prerequisites(Value entry, String property, Set<String> scored) {
        Optional<Value> given = entry.find("requires");
        if (given.isPresent() && given.get().isMapping()) {
            given.get().allowOnly(List.copyOf(scored));
            given = given.get().find(property);
        }
        List<String> ids = new ArrayList<>(rules.gate() ? List.of(Rules.ID) : List.of());
        for (Value reference : given.map(Value::elements).orElse(List.of())) {
            ids.addAll(resolve(reference, entry.need("name").text()));
        }
        return ids;
    }

    private List<String> resolve(Value reference, String ownCheck) {
        String text = reference.text();
        List<String> all = new ArrayList<>(rules.exist() ? List.of(Rules.ID) : List.of());
        points.forEach((check, scored) -> scored.keySet().forEach(property -> all.add(Item.idOf(check, property))));
        List<String> meant = all.contains(ownCheck + "/" + text)
                ? List.of(ownCheck + "/" + text)
                : all.stream()
                        .filter(id -> id.equals(text) || id.startsWith(text + "/"))
                        .toList();
        if (meant.isEmpty()) {
            throw reference.mistake(
                    "Nothing called \"" + text + "\" has points. Give it some (0 will do), or choose from " + all);
        }
        return meant;
    }
}
