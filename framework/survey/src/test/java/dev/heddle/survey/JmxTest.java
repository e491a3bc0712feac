package dev.heddle.survey;

import static dev.heddle.survey.Checks.holds;
import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.lang.management.ManagementFactory;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each run registers with a copy of the MBean server, which behaves as the real one does. */
class JmxTest {
    private static final MBeanServer SERVER = ManagementFactory.getPlatformMBeanServer();
    private static final String NAME = "heddle.survey:type=Gauge";

    public interface GaugeMXBean {
        int getValue();
    }

    public static class Gauge implements GaugeMXBean {
        private int value;

        synchronized int next() {
            return nextUnlocked();
        }

        int nextUnlocked() {
            return ++value;
        }

        @Override
        public synchronized int getValue() {
            return value;
        }
    }

    private static Gauge registered() {
        try {
            Gauge gauge = new Gauge();
            ManagementFactory.getPlatformMBeanServer().registerMBean(gauge, new ObjectName(NAME));
            return gauge;
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    private static ObjectName name() {
        try {
            return new ObjectName(NAME);
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    @AfterEach
    void nothingIsLeftOnTheHost() {
        assertFalse(SERVER.isRegistered(name()));
    }

    @Test
    void aConstructorRegistersOneNameInEveryRun() {
        verified(Heddle.test(JmxTest::registered)
                .operation("next", Gauge::next)
                .operation("value", gauge -> SERVER.getAttribute(name(), "Value"))
                .scenarios(3)
                .run());
        violated(
                Heddle.test(JmxTest::registered)
                        .operation("next", Gauge::nextUnlocked)
                        .run(),
                "not-linearizable");
    }

    @Test
    void askingBeforeRegisteringIsARace() {
        Runnable once = () -> {
            if (!SERVER.isRegistered(name())) {
                registered();
            }
        };
        Runnable locked = () -> {
            synchronized (JmxTest.class) {
                once.run();
            }
        };
        violated(Heddle.explore(() -> inParallel(once, once)).run(), "exception", "InstanceAlreadyExistsException");
        holds(Heddle.explore(() -> inParallel(locked, locked)).run());
    }

    @TestFactory
    Stream<DynamicTest> asOnTheHost() {
        return Stream.of(
                sameAsHost("the platform's server", () -> use(ManagementFactory.getPlatformMBeanServer())),
                sameAsHost("a reference queue, as the server's tables have", () -> {
                    ReferenceQueue<Object> queue = new ReferenceQueue<>();
                    WeakReference<Object> reference = new WeakReference<>(NAME, queue);
                    return reference.enqueue() && queue.poll() == reference;
                }),
                sameAsHost("a server of the check's", () -> use(MBeanServerFactory.newMBeanServer())),
                sameAsHost(
                        "the JVM's own MBeans are there",
                        () -> SERVER.isRegistered(new ObjectName(ManagementFactory.MEMORY_MXBEAN_NAME))));
    }

    private static Object use(MBeanServer server) throws JMException {
        List<Object> seen = new ArrayList<>();
        List<String> events = new ArrayList<>();
        server.addNotificationListener(
                MBeanServerDelegate.DELEGATE_NAME, (event, handback) -> events.add(event.getType()), null, null);
        Gauge gauge = new Gauge();
        seen.add(server.registerMBean(gauge, name()));
        seen.add(thrown(() -> server.registerMBean(new Gauge(), name())));
        seen.add(thrown(() -> server.registerMBean(new Object(), new ObjectName("heddle.survey:type=Plain"))));
        gauge.next();
        seen.add(JMX.newMXBeanProxy(server, name(), GaugeMXBean.class).getValue());
        seen.add(server.queryNames(new ObjectName("heddle.survey:*"), null));
        server.unregisterMBean(name());
        seen.add(thrown(() -> server.getAttribute(name(), "Value")));
        return seen + " " + events;
    }

    /** The host runs the initialiser of an enum. */
    private enum Late {
        REGISTERED;

        Late() {
            registered();
        }
    }

    @Test
    void whatTheHostRegistersDuringTheCheckIsAGap() throws JMException {
        Result result = Heddle.explore(() -> {
                    assertFalse(SERVER.isRegistered(name()));
                    assertEquals(0, Late.REGISTERED.compareTo(Late.valueOf("REGISTERED")));
                    assertTrue(SERVER.getMBeanCount() > 0);
                })
                // One machine, since a second would start with what the first has had the host register.
                .sample(1)
                .run();
        SERVER.unregisterMBean(name());
        assertEquals(Verdict.PASSED, result.verdict(), result.report());
        assertThat(result.report()).containsIgnoringWhitespaces("an MBean was registered or removed outside the check");
    }

    @Test
    void aPoolWithItsDefaults() {
        holds(Heddle.explore(() -> {
                    GenericObjectPool<Object> pool = new GenericObjectPool<>(new BasePooledObjectFactory<>() {
                        @Override
                        public Object create() {
                            return new Object();
                        }

                        @Override
                        public PooledObject<Object> wrap(Object object) {
                            return new DefaultPooledObject<>(object);
                        }
                    });
                    pool.borrowObject();
                    ObjectName name = pool.getJmxName();
                    assertEquals(1, SERVER.getAttribute(name, "NumActive"));
                    pool.close();
                    assertFalse(SERVER.isRegistered(name));
                })
                .run());
    }
}
