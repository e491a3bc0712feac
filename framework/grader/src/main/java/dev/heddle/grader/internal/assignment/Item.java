package dev.heddle.grader.internal.assignment;

import dev.heddle.Property;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that earns points.
 *
 * @param id unique in the assignment
 * @param property a property's name, {@link #VERDICT} or {@link Rules#ID}
 * @param requires the ids of the items that must hold too
 */
public record Item(String id, String check, String property, int points, List<String> requires, boolean hidden)
        implements Serializable {
    /** In place of a property: the verdict of the whole check. */
    public static final String VERDICT = "verdict";

    static String idOf(String check, String property) {
        return property.equals(VERDICT) ? check : check + "/" + property;
    }

    /** Null if the item stands for no single property. */
    public @Nullable Property asProperty() {
        return propertyNamed(property);
    }

    static @Nullable Property propertyNamed(String name) {
        return Arrays.stream(Property.values())
                .filter(each -> each.toString().equals(name))
                .findFirst()
                .orElse(null);
    }

    public String title() {
        return id.equals(Rules.ID) ? "Rules" : property.equals(VERDICT) ? check : check + ": " + property;
    }
}
