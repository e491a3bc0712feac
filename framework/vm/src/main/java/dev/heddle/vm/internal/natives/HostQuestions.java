package dev.heddle.vm.internal.natives;

/** The methods that the host answers: questions about classes, locales, zones and the like, which never change. */
final class HostQuestions {
    private HostQuestions() {}

    static boolean includes(String owner, String name) {
        return !name.equals("<init>")
                && switch (owner) {
                    case "java.lang.Class",
                            "java.lang.Module",
                            "java.lang.Package",
                            "java.lang.invoke.MethodHandles",
                            "java.lang.invoke.MethodHandles$Lookup",
                            "java.lang.invoke.MethodType",
                            "java.lang.invoke.VarHandle",
                            "java.lang.reflect.AccessibleObject",
                            "java.lang.reflect.Constructor",
                            "java.lang.reflect.Executable",
                            "java.lang.reflect.Field",
                            "java.lang.reflect.Method",
                            "java.lang.reflect.Parameter",
                            "java.lang.reflect.RecordComponent",
                            "sun.reflect.misc.ReflectUtil" -> true;
                    case "java.lang.invoke.MethodHandle" -> name.startsWith("as") || name.equals("withVarargs");
                    case "java.lang.reflect.Proxy" -> name.equals("isProxyClass");
                    case "java.lang.ClassLoader" ->
                        name.equals("findBootstrapClassOrNull")
                                || name.equals("getSystemClassLoader")
                                || name.equals("getPlatformClassLoader");
                    // The JDK's own settings for XML, which its factories read before they look for a service.
                    case "jdk.xml.internal.SecuritySupport" ->
                        name.equals("readConfig") || name.equals("readJAXPProperty") || name.equals("doesFileExist");
                    case "java.util.ServiceLoader" -> name.equals("checkCaller");
                    case "java.net.URL" -> name.equals("getURLStreamHandler");
                    case "java.lang.management.ManagementFactory" -> name.equals("getPlatformMBeanServer");
                    case "com.sun.jmx.mbeanserver.MBeanIntrospector" ->
                        name.equals("getPerInterface") || name.equals("getClassMBeanInfo");
                    case "javax.management.MBeanInfo" -> name.equals("arrayGettersSafe");
                    case "java.lang.System" -> name.equals("getenv") || name.equals("getLogger");
                    // A class's initialiser fills these in, maybe after the machine has read them.
                    case "jdk.internal.access.SharedSecrets" -> name.startsWith("get");
                    case "java.lang.Runtime" -> name.equals("version");
                    case "java.nio.charset.Charset" ->
                        name.equals("lookup") || name.equals("defaultCharset") || name.equals("availableCharsets");
                    case "java.util.ResourceBundle" -> name.equals("getBundleImpl");
                    case "java.util.Currency" -> name.equals("getInstance");
                    case "java.util.Locale" -> name.equals("getInstance") || name.equals("forLanguageTag");
                    case "sun.util.locale.BaseLocale" -> name.equals("getInstance");
                    case "java.time.zone.ZoneRulesProvider" ->
                        name.equals("getRules") || name.equals("getAvailableZoneIds");
                    case "java.time.ZoneOffset" -> name.equals("ofTotalSeconds");
                    case "java.time.chrono.AbstractChronology" -> name.equals("of") || name.equals("ofLocale");
                    case "java.time.format.DateTimeTextProvider" -> name.equals("findStore");
                    case "sun.util.calendar.ZoneInfoFile" -> name.equals("getZoneInfo0");
                    case "java.util.random.RandomGeneratorFactory" ->
                        name.equals("getFactoryMap") || name.equals("findProvider");
                    case "java.util.logging.Logger" ->
                        name.equals("getLogger") || name.equals("getGlobal") || name.equals("getAnonymousLogger");
                    case "org.slf4j.LoggerFactory", "org.apache.logging.log4j.LogManager", "org.apache.log4j.Logger" ->
                        name.equals("getLogger");
                    case "org.apache.commons.logging.LogFactory" -> name.equals("getLog");
                    case "org.slf4j.MDC" -> name.equals("getMDCAdapter");
                    default -> isLocaleData(owner);
                };
    }

    /** The classes that load locale data. Those that make formats from it are interpreted. */
    static boolean isLocaleData(String name) {
        return name.startsWith("sun.util.")
                && (name.endsWith("ProviderAdapter")
                        || name.endsWith("ProviderAdapterImpl")
                        || name.endsWith(".LocaleResources")
                        || name.endsWith(".LocaleData")
                        || name.endsWith(".LocaleServiceProviderPool")
                        || name.endsWith(".CalendarDataUtility")
                        || name.endsWith(".TimeZoneNameUtility"));
    }
}
