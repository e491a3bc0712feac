package dev.heddle.compatibility.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ApiIT {
    @TestFactory
    Stream<DynamicTest> everyReleasedSignatureStays() throws IOException {
        return Release.all().stream()
                .flatMap(release -> Arrays.stream(Artifact.values())
                        .map(artifact -> dynamicTest(artifact.id + " " + release, () -> compare(release, artifact))));
    }

    private static void compare(Release release, Artifact artifact) throws Exception {
        Map<String, Set<String>> released = ApiRecord.read(release, artifact);
        Map<String, Set<String>> current = ApiRecord.current(artifact);
        List<String> changes = new ArrayList<>();
        released.forEach((type, signatures) -> changes.addAll(
                current.containsKey(type)
                        ? ApiChanges.breaking(type, signatures, current.get(type))
                        : List.of(type + " is gone, or no longer public")));
        assertThat(released).isNotEmpty();
        assertThat(changes).as("breaks of %s %s", artifact.id, release).isEmpty();
    }
}
