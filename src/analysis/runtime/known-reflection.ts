/** What frameworks and the JDK do with classes as such, where making one static or top-level could change the outcome. */
import type { Effect } from "./known-apis.js";

const words = (text: string): string[] => text.split(" ");

/** What calling a method of `Class` on it does. */
export const CLASS_METHODS: ReadonlyMap<string, Effect> = new Map([
  ...words("getGenericSuperclass getGenericInterfaces getAnnotatedSuperclass getAnnotatedInterfaces").map(
    (name) => [name, "generics-read"] as const,
  ),
  ...words("getEnclosingClass getDeclaringClass getNestHost isMemberClass").map(
    (name) => [name, "nesting-read"] as const,
  ),
  ...words(
    "getConstructor getConstructors getDeclaredConstructor getDeclaredConstructors newInstance getDeclaredField getDeclaredFields getModifiers accessFlags getTypeParameters",
  ).map((name) => [name, "structure-read"] as const),
]);

export const GIVES_FULL_NAME = /^(get(Canonical|Type)?Name|to(Generic)?String)$/;

/** Library methods that take a class only for its name, or to test or cast objects with it. */
export const HARMLESS_CLASS_TAKERS =
  /^(getLog(ger)?|assert\w*|expect\w*|is(Not|Exactly)?(A|InstanceOf)\w*|instanceOf|any\w*|eq|is(EqualTo|SameAs)?|equalTo|cast|ofType|filter|toStringHelper|forClass)$/;

/** Simple names of annotations by which a test runner picks the classes to run. */
export const TEST_ANNOTATIONS = /(Test|^Test(Factory|Template)|^Nested|^Theory|^Property|^Example|^Benchmark)$/;

export const TEST_SUPERCLASSES: readonly string[] = ["junit.framework.TestCase"];

/** Classes that hold their first type argument, or the first argument of their constructor, weakly. */
export const WEAK_HOLDERS: readonly string[] = ["WeakReference", "SoftReference", "PhantomReference", "WeakHashMap"];

/** Compiled classes whose constructors call no method that a subclass could override, and hand `this` to nobody. */
export const QUIET_SUPERCLASSES =
  /^(java\.lang\.(Object|Number|ThreadLocal|InheritableThreadLocal|ref\.\w+)|java\.util\.(Abstract\w+|TimerTask|EventObject|Observable|ArrayList|concurrent\.(Recursive\w+|FutureTask))|java\.io\.(Filter)?((In|Out)putStream|Reader|Writer)|java\.nio\.file\.SimpleFileVisitor|(java\.awt|javax\.swing)\.event\.\w+Adapter|javax\.swing\.(SwingWorker|Abstract(ListModel|CellEditor)|table\.AbstractTableModel))$/;

/** Compiled classes whose constructors call just these of their methods. */
export const CALLED_BY_CONSTRUCTORS: ReadonlyMap<string, readonly string[]> = new Map([
  ["java.lang.Throwable", ["fillInStackTrace", "initCause"]],
  ["java.lang.Thread", ["setPriority", "getContextClassLoader"]],
  ["javax.swing.AbstractAction", ["putValue", "firePropertyChange"]],
]);
