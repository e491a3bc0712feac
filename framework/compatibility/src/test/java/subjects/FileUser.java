package subjects;

import dev.heddle.Operation;
import dev.heddle.Range;
import java.io.File;

/** Fails on real threads, after a call that the machine refuses. So its token stays one of the stress strategy. */
public class FileUser {
    @Operation
    public void open(@Range(from = 7, to = 9) int number) {
        if (!new File("absent-" + number).exists()) {
            throw new AssertionError("No such file");
        }
    }

    /** Outlasts a short time-out, and then ends, so that no thread stays behind. */
    public static void awaitFile() throws InterruptedException {
        for (int i = 0; i < 1000 && !new File("absent").exists(); i++) {
            Thread.sleep(10);
        }
    }
}
