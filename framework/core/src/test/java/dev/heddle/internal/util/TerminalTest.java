package dev.heddle.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TerminalTest {
    @Test
    void whatAnEncodingLacksIsEscaped() {
        assertThat(Terminal.encodable("é😀", StandardCharsets.US_ASCII)).isEqualTo("\\u00e9\\ud83d\\ude00");
        assertThat(Terminal.encodable("é😀", StandardCharsets.UTF_8)).isEqualTo("é😀");
    }
}
