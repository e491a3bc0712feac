package dev.heddle.grader.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.submission.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class KotlinOutlineTest {
    private static Outline outline(String text) {
        return KotlinOutline.of(new Source("my file.kt", text));
    }

    @Test
    void findsWhatAFileDeclaresOutsideItsClasses() {
        Outline outline = outline("""
                /* class No /* nested */ class Nor */
                @file:Suppress("package wrong")
                package hw.`one`
                import kotlin.concurrent.*
                private val hidden = Lock::class
                val text = "class Not { ${ Used("}") } \\" $named" + '"' + '\\'' + '{'
                val small = 1 < 2
                sealed interface Base<T : Any>
                abstract class Half : Base<Int>
                class Lock<T : Comparable<T>> private constructor(val n: Int) : Half(), a.b.Other<(Int) -> T> by it {
                    class Inner
                    fun member() = ""\" } " ""\"
                }
                fun interface Action { fun act() }
                data object Empty : Base<Nothing>
                inline fun <T> Array<T>?.swap(i: Int) {}
                typealias Cell<T> = List<T>
                fun main() {}
                """);
        assertThat(outline.packageName()).isEqualTo("hw.one");
        assertThat(outline.types())
                .containsExactly(
                        new Outline.Declared("Base", false, List.of()),
                        new Outline.Declared("Half", false, List.of("Base")),
                        new Outline.Declared("Lock", true, List.of("Half", "Other")),
                        new Outline.Declared("Action", false, List.of()),
                        new Outline.Declared("Empty", true, List.of("Base")));
        assertThat(outline.members()).containsExactlyInAnyOrder("text", "small", "swap", "Cell", "My_fileKt");
        assertThat(outline.mentions()).contains("Used", "named").doesNotContain("No", "Nor", "Not");
    }

    @Test
    void aFileThatIsCutAnywhereStillHasAnOutline() {
        String text =
                "@file:[A B] package a.b; class `C d`<T> : E() { val s = \"${'\\''}\\n\" /* */ } fun F.g() = \"\"\"$h\"\"\"";
        for (int end = 0; end <= text.length(); end++) {
            Outline outline = outline(text.substring(0, end));
            assertThat(outline.packageEnd()).isBetween(outline.packageStart(), end);
            assertThat(outline.types()).hasSize(end > text.indexOf('`') ? 1 : 0);
        }
    }
}
