package dev.heddle.grader.internal.child;

import dev.heddle.internal.report.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The entry point of a submission's JVM. It answers with one JSON object a line. */
public final class ChildMain {
    private ChildMain() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        PrintStream out = System.out;
        InputStream in = System.in;
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        System.setOut(nowhere);
        System.setErr(nowhere);
        System.setIn(InputStream.nullInputStream());
        Job job = (Job) new ObjectInputStream(in).readObject();
        Thread orphanWatch = new Thread(() -> haltAtEndOf(in));
        orphanWatch.setDaemon(true);
        orphanWatch.start();
        new Examiner(job, Path.of("sources"), message -> {
                    out.println(Json.of(message));
                    out.flush();
                })
                .run();
        Runtime.getRuntime().halt(0);
    }

    /** The grader holds this stream open, so its end means that the grader is gone, however it was stopped. */
    private static void haltAtEndOf(InputStream in) {
        try {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe says the same.
        }
        Runtime.getRuntime().halt(1);
    }
}
