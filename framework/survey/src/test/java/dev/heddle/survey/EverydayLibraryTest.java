package dev.heddle.survey;

import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.thrown;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Cleaner;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.random.RandomGeneratorFactory;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The everyday library gives in the machine what it gives on the host. */
class EverydayLibraryTest {
    enum Colour {
        RED,
        GREEN
    }

    record Point(int x, double y, String name) {}

    private static final ClassValue<String> NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return type.getSimpleName();
        }
    };

    @TestFactory
    List<DynamicTest> language() {
        return List.of(
                sameAsHost(
                        "records",
                        () -> List.of(
                                new Point(1, 2.5, "p"),
                                new Point(1, 2, "a").equals(new Point(1, 2, "a")),
                                new Point(3, 1, "b").hashCode())),
                sameAsHost(
                        "enums",
                        () -> List.of(
                                Colour.valueOf("GREEN"),
                                EnumSet.allOf(Colour.class),
                                new EnumMap<>(Map.of(Colour.RED, 1)),
                                thrown(() -> Colour.valueOf("x")))),
                sameAsHost(
                        "streams",
                        () -> IntStream.range(0, 20)
                                .boxed()
                                .filter(i -> i % 3 != 0)
                                .sorted(Comparator.reverseOrder())
                                .collect(Collectors.groupingBy(
                                        i -> i % 4, TreeMap::new, Collectors.averagingInt(i -> i)))),
                sameAsHost(
                        "optionals",
                        () -> Optional.of("a")
                                .map(String::toUpperCase)
                                .flatMap(Optional::of)
                                .orElseThrow()),
                sameAsHost("deep recursion", () -> depth(3000)),
                sameAsHost("class values", () -> NAMES.get(String.class) + NAMES.get(Colour.class)),
                sameAsHost(
                        "stack traces",
                        () -> new Exception().getStackTrace()[0].getFileName()
                                + Thread.currentThread().getStackTrace()[1].getFileName()),
                sameAsHost("printed traces", () -> {
                    StringWriter text = new StringWriter();
                    new IllegalStateException("a", new Error("b")).printStackTrace(new PrintWriter(text));
                    return text.toString()
                            .lines()
                            .filter(line -> !line.startsWith("\t"))
                            .toList();
                }),
                sameAsHost("references", () -> {
                    Object held = "x";
                    WeakReference<Object> weak = new WeakReference<>(held, new ReferenceQueue<>());
                    Map<Object, Integer> map = new WeakHashMap<>(Map.of(held, 1));
                    return List.of(
                            weak.get(),
                            new SoftReference<>(held).get(),
                            weak.refersTo(held),
                            weak.enqueue(),
                            weak.refersTo(null),
                            map);
                }),
                sameAsHost("cleaners", () -> {
                    int[] runs = {0};
                    Cleaner.Cleanable action = Cleaner.create().register(runs, () -> runs[0]++);
                    action.clean();
                    action.clean();
                    return runs[0];
                }),
                sameAsHost("properties", () -> {
                    System.setProperty("survey.key", "set");
                    return System.clearProperty("survey.key")
                            + System.getProperty("survey.key")
                            + System.getProperty("java.version")
                            + System.lineSeparator().length();
                }),
                sameAsHost(
                        "class loaders",
                        () -> Thread.currentThread().getContextClassLoader().loadClass("java.util.BitSet")
                                + Class.forName("java.util.Stack").getName()
                                + Runtime.version().feature()));
    }

    @TestFactory
    List<DynamicTest> text() {
        return List.of(
                sameAsHost(
                        "format",
                        () -> String.format("%5d|%-4s|%.3f|%x|%,d|%e|%b", 42, "ab", Math.PI, 255, 1234567, 1e10, true)),
                sameAsHost(
                        "format in a locale",
                        () -> String.format(Locale.GERMANY, "%,.2f", 12345.678)
                                + "TITLE"
                                        .toLowerCase(Locale.forLanguageTag("tr"))
                                        .length()),
                sameAsHost(
                        "number formats",
                        () -> new DecimalFormat("#,##0.00").format(1234.5)
                                + NumberFormat.getCurrencyInstance(Locale.US).format(3)
                                + MessageFormat.format("{0} of {1}", 1, "two")),
                sameAsHost(
                        "regex",
                        () -> Pattern.compile("(?<word>\\p{L}+)\\s(\\d{2,})")
                                        .matcher("ab 12, cd 345")
                                        .replaceAll("$2${word}")
                                + List.of("a,b;c".split("[,;]", -1))),
                sameAsHost(
                        "charsets",
                        () -> Arrays.toString("\u00e9\u20ac".getBytes(Charset.forName("UTF-16")))
                                + new String("\u00e9".getBytes(StandardCharsets.UTF_8), Charset.forName("windows-1252"))
                                        .length()),
                sameAsHost("scanners", () -> new Scanner("12 ab").nextInt()),
                sameAsHost(
                        "encodings",
                        () -> Base64.getEncoder().encodeToString(new byte[] {1, 2, 3})
                                + HexFormat.of().toHexDigits(77)
                                + Double.parseDouble("1.25e-3")
                                + 0.1f),
                sameAsHost(
                        "digests",
                        () -> HexFormat.of()
                                        .formatHex(MessageDigest.getInstance("SHA-256")
                                                .digest(new byte[] {1}))
                                + UUID.nameUUIDFromBytes(new byte[] {2})),
                sameAsHost("checksums", () -> {
                    java.util.zip.CRC32 sum = new java.util.zip.CRC32();
                    sum.update(new byte[] {1, 2, 3});
                    sum.update(4);
                    return sum.getValue();
                }));
    }

    @TestFactory
    List<DynamicTest> numbersAndTime() {
        return List.of(
                sameAsHost(
                        "big numbers",
                        () -> new BigDecimal("1.10").pow(20).divide(new BigDecimal(7), MathContext.DECIMAL128) + " "
                                + BigInteger.TWO.pow(200).modPow(BigInteger.TEN, BigInteger.valueOf(1_000_003))),
                sameAsHost(
                        "functions",
                        () -> List.of(
                                StrictMath.pow(2.5, 3.5),
                                StrictMath.exp(1),
                                StrictMath.cbrt(5),
                                StrictMath.hypot(3, 4),
                                Math.floorMod(-7, 3),
                                Math.round(2.5),
                                Math.fma(2.0, 3.0, 1.0))),
                sameAsHost(
                        "dates",
                        () -> LocalDate.parse("2024-02-28")
                                        .plusDays(2)
                                        .atTime(3, 4)
                                        .atZone(ZoneId.of("Europe/Paris"))
                                        .toInstant()
                                + " " + Duration.ofSeconds(4000)),
                sameAsHost(
                        "date formats",
                        () -> DateTimeFormatter.ofPattern("EEEE d MMMM yyyy HH:mm z", Locale.US)
                                .format(ZonedDateTime.of(2024, 7, 1, 2, 3, 0, 0, ZoneId.of("America/New_York")))),
                sameAsHost("old dates", () -> {
                    SimpleDateFormat format = new SimpleDateFormat("EEE yyyy-MM-dd HH:mm", Locale.US);
                    format.setTimeZone(TimeZone.getTimeZone("Asia/Tokyo"));
                    return format.format(Date.from(Instant.EPOCH)) + Date.from(Instant.EPOCH);
                }),
                sameAsHost("clocks", () -> {
                    Instant before = Instant.now();
                    long start = System.nanoTime();
                    Thread.sleep(2);
                    return List.of(
                            Instant.now().isAfter(before),
                            System.nanoTime() > start,
                            LocalDateTime.now(ZoneId.systemDefault()).getYear() > 2000);
                }),
                sameAsHost(
                        "seeded sources",
                        () -> List.of(
                                new Random(1).nextInt(100),
                                new Random(2).nextGaussian(),
                                new SplittableRandom(3).longs(2).sum(),
                                RandomGeneratorFactory.of("L64X128MixRandom")
                                        .create(4)
                                        .nextLong())),
                sameAsHost(
                        "distinct ids",
                        () -> List.of(
                                UUID.randomUUID().equals(UUID.randomUUID()),
                                UUID.randomUUID().version(),
                                UUID.randomUUID().variant())));
    }

    @TestFactory
    List<DynamicTest> buffers() {
        return List.of(
                sameAsHost("on the heap", () -> exercise(ByteBuffer.allocate(64))),
                sameAsHost("off the heap", () -> exercise(ByteBuffer.allocateDirect(64))));
    }

    private static Object exercise(ByteBuffer buffer) {
        VarHandle longs = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
        buffer.putInt(0x01020304).putDouble(1.5).put(new byte[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11});
        buffer.asIntBuffer().put(new int[] {1, 2, 3, 4});
        longs.set(buffer, 48, 0x1122334455L);
        byte[] bytes = new byte[64];
        buffer.position(3).compact().get(0, bytes);
        return Arrays.toString(bytes) + (long) longs.get(buffer, 8) + thrown(() -> (long) longs.get(buffer, 60));
    }

    private static int depth(int left) {
        return left == 0 ? 0 : 1 + depth(left - 1);
    }
}
