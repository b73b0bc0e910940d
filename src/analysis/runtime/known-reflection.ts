/** What frameworks and the JDK do with classes as such, where making one static or top-level could change the outcome. */

/** Methods of `Class` that tell in what the class is nested. */
export const NESTING_METHODS: readonly string[] = [
  "getEnclosingClass",
  "getDeclaringClass",
  "getNestHost",
  "isMemberClass",
];

/** Those, and the ones whose answer depends on whether the class is inner. */
export const STRUCTURE_METHODS: readonly string[] = [
  ...NESTING_METHODS,
  "getConstructor",
  "getConstructors",
  "getDeclaredConstructor",
  "getDeclaredConstructors",
  "newInstance",
  "getDeclaredField",
  "getDeclaredFields",
  "getModifiers",
  "accessFlags",
  "getTypeParameters",
];

/** Library methods that take a class only for its name, or to test or cast objects with it. */
export const HARMLESS_CLASS_TAKERS =
  /^(getLog(ger)?|assert\w*|expect\w*|is(Not|Exactly)?(A|InstanceOf)\w*|instanceOf|any\w*|eq|is(EqualTo|SameAs)?|equalTo|cast|ofType|filter|toStringHelper|forClass)$/;

/** JDK methods that look up a constructor of the class that they are given. */
export const CONSTRUCTOR_FINDERS = /^(findConstructor|newConstructorForSerialization)$/;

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
