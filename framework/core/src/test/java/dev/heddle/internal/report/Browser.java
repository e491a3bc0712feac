package dev.heddle.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.internal.report.json.Json;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, through the few WebDriver commands that the page's tests need. */
final class Browser implements AutoCloseable {
    static final String LEFT = "\uE012";
    static final String RIGHT = "\uE014";
    static final String HOME = "\uE011";
    static final String END = "\uE010";

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address;

    Browser(Path chromium, Path chromedriver, Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("driver.log");
        driver = new ProcessBuilder(chromedriver.toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            address = "http://127.0.0.1:" + awaitPort(log) + "/session";
            Map<String, ?> options = Map.of("binary", chromium, "args", flags(folder));
            String session =
                    post("", Map.of("capabilities", Map.of("alwaysMatch", Map.of("goog:chromeOptions", options))));
            address += "/" + find("\"sessionId\":\"(\\w+)\"", session).orElseThrow();
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    static Optional<Path> onPath(String... names) {
        for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            for (String name : names) {
                File file = new File(folder, name);
                if (file.isFile() && file.canExecute()) {
                    return Optional.of(file.toPath());
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> flags(Path folder) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,1000",
                "--user-data-dir=" + folder.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    private String awaitPort(Path log) throws IOException, InterruptedException {
        for (long end = System.nanoTime() + PATIENCE.toNanos(); driver.isAlive() && System.nanoTime() < end; ) {
            Optional<String> port = find("successfully on port (\\d+)\\.", Files.readString(log));
            if (port.isPresent()) {
                return port.get();
            }
            Thread.sleep(20);
        }
        throw new IOException("ChromeDriver did not start: " + Files.readString(log));
    }

    void open(Path page) {
        post("/url", Map.of("url", page.toUri()));
    }

    /** The value of a JavaScript expression, as text. */
    String evaluate(String expression) {
        String script = "return encodeURIComponent(" + expression + ")";
        String answer = post("/execute/sync", Map.of("script", script, "args", List.of()));
        return URLDecoder.decode(find("\"value\":\"([^\"]*)\"", answer).orElseThrow(), UTF_8);
    }

    /** The text of each element that a selector matches. */
    List<String> texts(String selector) {
        return evaluate("[...document.querySelectorAll(" + Json.of(selector)
                        + ")].map(node => node.textContent.replaceAll('\\n', ' ')).join('\\n')")
                .lines()
                .toList();
    }

    void click(String selector) {
        String found = post("/element", Map.of("using", "css selector", "value", selector));
        post("/element/" + find("\"element-[\\w-]+\":\"([^\"]+)\"", found).orElseThrow() + "/click", Map.of());
    }

    void press(String... keys) {
        List<Object> strokes = new ArrayList<>();
        for (String key : keys) {
            strokes.add(Map.of("type", "keyDown", "value", key));
            strokes.add(Map.of("type", "keyUp", "value", key));
        }
        post("/actions", Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", strokes))));
    }

    void prefer(String scheme) {
        Map<String, ?> features = Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme)));
        post("/goog/cdp/execute", Map.of("cmd", "Emulation.setEmulatedMedia", "params", features));
    }

    /** What the pages have logged since the last call, such as errors of their script or refused loads. */
    String log() {
        return post("/se/log", Map.of("type", "browser"));
    }

    private String post(String path, Map<String, ?> body) {
        return send(HttpRequest.newBuilder(URI.create(address + path))
                .POST(HttpRequest.BodyPublishers.ofString(Json.of(body))));
    }

    private String send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response =
                    client.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new IllegalStateException(response.body());
            }
            return response.body();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static Optional<String> find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    @Override
    public void close() {
        try {
            if (address != null && !address.endsWith("/session")) {
                send(HttpRequest.newBuilder(URI.create(address)).DELETE());
            }
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
    }
}
