/** What libraries and frameworks do with the objects that they are handed, where their signatures do not tell. */

export type Effect =
  /** The project calls `getClass()` on it, for more than a message. */
  | "class-read"
  /** A library reads its class, or the type arguments of its supertypes. */
  | "class-used"
  /** Makes a subclass of its class. */
  | "subclassed"
  /** Goes to one of the config's `reflectiveApis`. */
  | "configured"
  | "locked"
  /** Compares it by identity. */
  | "compared"
  /** Compares it with `equals`, or searches for it. */
  | "equated"
  | "key"
  | "held-weakly"
  | "serialized"
  /** May call it on another thread. */
  | "other-thread"
  | ClassEffect;

/** What is done with a `Class`. */
export const EFFECTS_ON_CLASSES = [
  "generics-read",
  "nesting-read",
  /** Its full name goes into more than a message. */
  "name-read",
  /** Is asked for its constructors, its fields or whether it is static. */
  "structure-read",
  /** A data binder builds its objects, and those of its fields' types. */
  "bound",
  /** Goes to a library that is not in the table. */
  "class-handed-over",
] as const;

type ClassEffect = (typeof EFFECTS_ON_CLASSES)[number];

export function isEffectOnClass(effect: string): boolean {
  return (EFFECTS_ON_CLASSES as readonly string[]).includes(effect);
}

interface KnownMethods {
  /** Canonical names. A subtype of one of them counts too. */
  readonly types: readonly string[];
  /** `new` for a constructor. */
  readonly methods: { test(name: string): boolean; readonly words?: readonly string[] };
  /** Where the object goes in. Any argument unless given. */
  readonly at?: (port: number | "receiver") => boolean;
}

export interface KnownEffect extends KnownMethods {
  /** `lost` puts it where no name in the code leads. `message` only prints it in an exception. */
  readonly effect: Effect | "lost" | "message";
  /** Also where the object is anywhere inside what is passed. */
  readonly isDeep?: true;
}

/** A way through a method that its signature hides behind `Object`. */
export interface KnownPassage extends KnownMethods {
  readonly takes: "value" | "content";
  readonly to: number | "result";
  readonly gives: "value" | "array";
}

/** For the rows about an object's class, whose calls are also looked up by name. */
function named(names: string): KnownMethods["methods"] {
  const words = names.split(" ");
  return { words, test: (name) => words.includes(name) };
}

const first = (port: number | "receiver"): boolean => port === 0;
const later = (port: number | "receiver"): boolean => port !== "receiver" && port > 0;
const receiver = (port: number | "receiver"): boolean => port === "receiver";
const anywhere = (): boolean => true;

const MOCKITO = ["org.mockito.Mockito", "org.mockito.BDDMockito", "org.powermock.api.mockito.PowerMockito"];
const ASSERTIONS = [
  "org.junit.Assert",
  "org.junit.jupiter.api.Assertions",
  "org.testng.Assert",
  "org.testng.AssertJUnit",
  "junit.framework.Assert",
  "junit.framework.TestCase",
];
const HAMCREST = ["CoreMatchers", "Matchers", "core.IsSame", "core.IsEqual", "core.Is", "core.IsNot"].map(
  (name) => `org.hamcrest.${name}`,
);
/** A chain of assertions is told by its start, since it has no type where the jar is missing. */
const FLUENT_ASSERTIONS = [
  "org.assertj.core.api.Assertions",
  "org.assertj.core.api.BDDAssertions",
  "org.assertj.core.api.WithAssertions",
  "org.assertj.core.api.SoftAssertions",
  "org.assertj.core.api.Assert",
  "org.assertj.core.api.AbstractAssert",
  "com.google.common.truth.Truth",
  "com.google.common.truth.StandardSubjectBuilder",
  "com.google.common.truth.Subject",
];
const JACKSON = ["com.fasterxml.jackson", "tools.jackson"].flatMap((root) =>
  ["ObjectMapper", "ObjectReader", "ObjectWriter", "type.TypeFactory"].map((name) => `${root}.databind.${name}`),
);
const inEnterprise = (...names: string[]): string[] => names.flatMap((name) => [`javax.${name}`, `jakarta.${name}`]);
const inAndroid = (...names: string[]): string[] =>
  names.flatMap((name) => [`androidx.${name}`, `android.arch.${name}`]);

const CLASSES: readonly KnownEffect[] = [
  { types: MOCKITO, methods: named("spy"), effect: "subclassed" },
  { types: ["org.mockito.MockSettings"], methods: named("spiedInstance"), effect: "subclassed" },
  {
    types: ["org.springframework.aop.framework.ProxyFactory", "org.springframework.aop.framework.AdvisedSupport"],
    methods: named("new setTarget"),
    effect: "subclassed",
  },
  // Gson writes `null` for an anonymous class, and Jackson reads the getters of the object's class.
  {
    types: ["com.google.gson.Gson"],
    methods: named("toJson toJsonTree"),
    at: first,
    effect: "class-used",
    isDeep: true,
  },
  {
    types: JACKSON,
    methods: named("writeValue writeValueAsString writeValueAsBytes valueToTree convertValue"),
    effect: "class-used",
  },
  {
    types: inEnterprise("xml.bind.Marshaller", "xml.bind.JAXB"),
    methods: named("marshal"),
    at: first,
    effect: "class-used",
  },
  {
    types: ["java.beans.XMLEncoder", "java.beans.Encoder"],
    methods: named("writeObject"),
    effect: "class-used",
    isDeep: true,
  },
  {
    types: ["com.google.common.eventbus.EventBus", "org.greenrobot.eventbus.EventBus"],
    methods: named("register"),
    effect: "class-used",
  },
  {
    types: [
      "org.springframework.beans.factory.config.SingletonBeanRegistry",
      "org.springframework.beans.factory.config.ConfigurableBeanFactory",
      "org.springframework.beans.factory.config.ConfigurableListableBeanFactory",
      "org.springframework.beans.factory.support.DefaultListableBeanFactory",
      "org.springframework.beans.factory.support.StaticListableBeanFactory",
    ],
    methods: named("registerSingleton addBean"),
    at: later,
    effect: "class-used",
  },
  {
    types: ["org.springframework.core.ResolvableType", "org.springframework.aop.support.AopUtils"],
    methods: named("forInstance getTargetClass"),
    effect: "class-used",
  },
  {
    types: ["org.springframework.context.ApplicationEventPublisher"],
    methods: named("publishEvent"),
    effect: "class-used",
  },
  // For a lambda they convert the message by another rule than for a class.
  {
    types: [
      "BaseIntegrationFlowDefinition",
      "IntegrationFlowDefinition",
      "IntegrationFlowBuilder",
      "SplitterSpec",
      "TransformerEndpointSpec",
    ].map((name) => `org.springframework.integration.dsl.${name}`),
    methods: named("transform transformer filter handle route split function"),
    effect: "class-used",
  },
  {
    types: FLUENT_ASSERTIONS,
    methods: named(
      "hasSameClassAs doesNotHaveSameClassAs isExactlyInstanceOf isNotExactlyInstanceOf isOfAnyClassIn isNotOfAnyClassIn hasExactlyElementsOfTypes usingRecursiveComparison",
    ),
    at: anywhere,
    effect: "class-read",
    isDeep: true,
  },

  { types: ["com.google.gson.Gson"], methods: /^(fromJson|get(Delegate)?Adapter)$/, effect: "bound" },
  { types: ["com.google.gson.reflect.TypeToken"], methods: /^get(Parameterized|Array)?$/, effect: "bound" },
  {
    types: JACKSON,
    methods:
      /^(readValues?|reader(For\w*)?|(for|with)Type|registerSubtypes|treeToValue|convertValue|construct\w*Type)$/,
    effect: "bound",
  },
  { types: inEnterprise("xml.bind.JAXBContext"), methods: /^newInstance$/, effect: "bound", isDeep: true },
  { types: inEnterprise("xml.bind.JAXB", "xml.bind.Unmarshaller"), methods: /^unmarshal$/, effect: "bound" },
  { types: inEnterprise("json.bind.Jsonb"), methods: /^fromJson$/, effect: "bound" },
  {
    types: ["java.lang.invoke.MethodHandles.Lookup"],
    methods: /^findConstructor$/,
    at: first,
    effect: "structure-read",
  },
  {
    types: [
      "org.slf4j.LoggerFactory",
      "org.apache.logging.log4j.LogManager",
      "org.apache.log4j.Logger",
      "org.apache.commons.logging.LogFactory",
    ],
    methods: /^getLog(ger)?$/,
    effect: "name-read",
  },
  { types: ["sun.reflect.ReflectionFactory"], methods: /^newConstructorForSerialization$/, effect: "structure-read" },
  { types: ["java.io.ObjectStreamClass"], methods: /^lookup(Any)?$/, effect: "structure-read" },
];

const IDENTITY: readonly KnownEffect[] = [
  { types: ["java.lang.Thread"], methods: /^holdsLock$/, effect: "locked" },
  { types: ["java.lang.System"], methods: /^identityHashCode$/, effect: "compared" },
  { types: ASSERTIONS, methods: /^assert(Not)?Same$/, effect: "compared" },
  {
    types: ASSERTIONS,
    methods: /^assert((Not|Array|Iterable)?Equals(Deep|NoOrder)?|List(Not)?ContainsObject)$/,
    effect: "equated",
    isDeep: true,
  },
  { types: HAMCREST, methods: /^(sameInstance|theInstance)$/, effect: "compared" },
  {
    types: HAMCREST,
    methods:
      /^(is|not|equalTo(Object)?|has(Items?|ItemInArray|Key|Value|Entry)|(contains|arrayContaining)(In(Any|Relative)Order)?|(is)?[oO]neOf|in|isIn)$/,
    effect: "equated",
    isDeep: true,
  },
  { types: FLUENT_ASSERTIONS, methods: /^is(Not)?Same(Instance)?As$/, at: anywhere, effect: "compared", isDeep: true },
  {
    types: FLUENT_ASSERTIONS,
    methods:
      /^(is(Not)?(EqualTo|In)|is(Any|None|Subset)Of|(contains|doesNotContain)\w*|doesNotHaveDuplicates|(has|doesNotHave)SameHashCodeAs|hasSameElementsAs|hasValue|(starts|ends)With)$/,
    at: anywhere,
    effect: "equated",
    isDeep: true,
  },
  {
    types: [...MOCKITO, "org.mockito.ArgumentMatchers", "org.mockito.Matchers"],
    methods: /^(same|eq)$/,
    effect: "compared",
  },
  {
    types: ["AtomicReference", "AtomicStampedReference", "AtomicMarkableReference"].map(
      (name) => `java.util.concurrent.atomic.${name}`,
    ),
    methods: /^(weakC|c)ompareAnd\w+$/,
    at: first,
    effect: "compared",
  },
  {
    types: ["java.util.concurrent.atomic.AtomicReferenceArray"],
    methods: /^(weakC|c)ompareAnd\w+$/,
    at: (port) => port === 1,
    effect: "compared",
  },
  { types: ["java.lang.ref.Reference"], methods: /^refersTo$/, effect: "compared" },
  {
    types: ["java.util.Objects", "java.util.Arrays", "com.google.common.base.Objects"],
    methods: /^(equals?|deepEquals|hash(Code)?|deepHashCode|mismatch)$/,
    effect: "equated",
    isDeep: true,
  },
  { types: ["java.util.function.Predicate"], methods: /^isEqual$/, effect: "equated" },
  {
    types: ["java.util.Collection", "com.google.common.collect.Multimap"],
    methods:
      /^(contains\w*|(last)?[iI]ndexOf|remove(All|Element|(First|Last)Occurrence)?|retainAll|search|add(All|If)Absent)$/,
    effect: "equated",
  },
  { types: ["java.util.Collection"], methods: /^(containsAll|removeAll|retainAll)$/, at: receiver, effect: "equated" },
  {
    types: ["java.util.Map", "java.util.Dictionary"],
    methods: /^(get(OrDefault)?|containsKey|containsValue|contains)$/,
    at: first,
    effect: "equated",
  },
  { types: ["java.util.Map", "java.util.Dictionary"], methods: /^remove$/, effect: "equated" },
  {
    types: ["java.util.Collections"],
    methods: /^(frequency|disjoint|(last)?[iI]ndexOfSubList|replaceAll)$/,
    effect: "equated",
  },
  { types: ["java.util.stream.Stream"], methods: /^distinct$/, at: receiver, effect: "equated" },

  // For a library whose jar is missing. With it, the types tell.
  {
    types: ["com.google.common.collect.ImmutableSet", "com.google.common.collect.Multiset"],
    methods: /^(of|copyOf|add)$/,
    effect: "key",
  },
  { types: ["com.google.common.collect.Sets"], methods: /^new\w+Set$/, effect: "key" },
  {
    types: ["com.google.common.collect.ImmutableMap"],
    methods: /^of$/,
    at: (port) => port !== "receiver" && port % 2 === 0,
    effect: "key",
  },
  {
    types: ["com.google.common.collect.Multimap", "com.google.common.cache.Cache"],
    methods: /^put$/,
    at: first,
    effect: "key",
  },

  // Registries that take an object only once.
  { types: ["java.util.Observable"], methods: /^addObserver$/, effect: "key" },
  {
    types: inAndroid("lifecycle.LiveData", "lifecycle.MutableLiveData", "lifecycle.MediatorLiveData"),
    methods: /^(observe(Forever)?|addSource)$/,
    effect: "key",
  },
  { types: inAndroid("lifecycle.Lifecycle", "lifecycle.LifecycleRegistry"), methods: /^addObserver$/, effect: "key" },
  { types: ["android.view.View"], methods: /^addOnLayoutChangeListener$/, effect: "key" },
  { types: ["android.location.LocationManager"], methods: /^requestLocationUpdates$/, effect: "key" },
  { types: ["android.database.Observable"], methods: /^registerObserver$/, effect: "key" },
  {
    types: ["android.os.Handler", "android.view.View"],
    methods: /^(removeCallbacks|hasCallbacks)$/,
    at: first,
    effect: "compared",
  },

  { types: ["java.lang.ref.Cleaner"], methods: /^register$/, at: first, effect: "held-weakly" },
  {
    types: ["android.content.SharedPreferences"],
    methods: /^registerOnSharedPreferenceChangeListener$/,
    effect: "held-weakly",
  },
  {
    types: [
      "javafx.beans.WeakInvalidationListener",
      "javafx.beans.value.WeakChangeListener",
      "javafx.event.WeakEventHandler",
      "javafx.collections.WeakListChangeListener",
      "javafx.collections.WeakMapChangeListener",
      "javafx.collections.WeakSetChangeListener",
    ],
    methods: /^new$/,
    effect: "held-weakly",
  },
];

const SERIALIZATION: readonly KnownEffect[] = [
  { types: ["java.io.ObjectOutput"], methods: /^write(Object|Unshared)$/, effect: "serialized" },
  {
    types: [
      "org.apache.commons.lang3.SerializationUtils",
      "org.apache.commons.lang.SerializationUtils",
      "org.springframework.util.SerializationUtils",
    ],
    methods: /^(serialize|clone|roundtrip)$/,
    effect: "serialized",
  },
  {
    types: ["android.os.Bundle", "android.content.Intent"],
    methods: /^put(Serializable|Extra)$/,
    effect: "serialized",
  },
];

const THREADS: readonly KnownEffect[] = [
  {
    types: ["java.lang.Thread", "java.lang.Thread.Builder", "java.util.concurrent.ThreadFactory"],
    methods: /^(new|start\w*|unstarted|newThread)$/,
    effect: "other-thread",
  },
  {
    types: [
      "java.util.concurrent.Executor",
      "java.util.concurrent.CompletionService",
      "java.util.concurrent.StructuredTaskScope",
    ],
    methods: /^(execute|submit|invoke\w*|schedule\w*|fork)$/,
    effect: "other-thread",
  },
  {
    types: [
      "java.util.concurrent.CompletionStage",
      "java.util.concurrent.ForkJoinTask",
      "java.util.concurrent.FutureTask",
    ],
    methods: /./,
    effect: "other-thread",
  },
  // A pool calls its factory and its handler on the thread that submits, so only a task counts.
  { types: ["java.util.concurrent.Executors"], methods: /^(privileged)?[cC]allable/, effect: "other-thread" },
  {
    types: ["java.awt.EventQueue", "javax.swing.SwingUtilities", "javafx.application.Platform"],
    methods: /^(invokeLater|invokeAndWait|runLater)$/,
    effect: "other-thread",
  },
  { types: ["java.util.Arrays"], methods: /^parallel\w+$/, effect: "other-thread" },
  { types: ["java.util.Timer"], methods: /^schedule\w*$/, effect: "other-thread" },
  { types: ["android.os.Handler"], methods: /^post\w*$/, effect: "other-thread" },
];

const PASSAGES: readonly KnownPassage[] = [
  {
    types: ["java.util.Collection", "java.util.stream.Stream"],
    methods: /^toArray$/,
    at: receiver,
    takes: "content",
    to: "result",
    gives: "array",
  },
  {
    types: ["java.util.Collection"],
    methods: /^(toArray|copyInto)$/,
    at: receiver,
    takes: "content",
    to: 0,
    gives: "array",
  },
  { types: ["java.lang.System"], methods: /^arraycopy$/, at: first, takes: "content", to: 2, gives: "array" },
  {
    types: ["java.util.Arrays"],
    methods: /^copyOf(Range)?$/,
    at: first,
    takes: "content",
    to: "result",
    gives: "array",
  },
  { types: ["java.util.Arrays"], methods: /^fill$/, at: later, takes: "value", to: 0, gives: "array" },
  { types: ["java.lang.reflect.Array"], methods: /^set$/, at: later, takes: "value", to: 0, gives: "array" },
  { types: ["java.lang.reflect.Array"], methods: /^get$/, at: first, takes: "content", to: "result", gives: "value" },
  { types: ["java.lang.Class"], methods: /^cast$/, takes: "value", to: "result", gives: "value" },
];

export const KNOWN_CALLS: readonly (KnownEffect | KnownPassage)[] = [
  ...CLASSES,
  ...IDENTITY,
  ...SERIALIZATION,
  ...THREADS,
  ...PASSAGES,
  {
    types: ["java.lang.reflect.Method", "java.lang.reflect.Field"],
    methods: /^(invoke|set)$/,
    at: later,
    effect: "lost",
  },
  { types: ["java.lang.reflect.Constructor"], methods: /^newInstance$/, effect: "lost" },
  { types: ["java.lang.invoke.MethodHandle"], methods: /^(invoke\w*|bindTo)$/, effect: "lost" },
  {
    types: ["java.lang.invoke.VarHandle", "java.util.concurrent.atomic.AtomicReferenceFieldUpdater"],
    methods: /[sS]et|Exchange/,
    at: later,
    effect: "lost",
  },
  {
    types: [
      "java.util.Objects",
      "com.google.common.base.Preconditions",
      "com.google.common.base.Verify",
      "org.apache.commons.lang3.Validate",
      "org.springframework.util.Assert",
    ],
    methods: /^(requireNonNull|check(Argument|State|NotNull)|verify|notNull|isTrue|state)$/,
    at: later,
    effect: "message",
  },
];

/** What a container does to what it holds in a slot, which `paths.ts` names. */
export const KNOWN_CONTAINERS: readonly { type: string; slot: string; effect: Effect }[] = [
  { type: "java.util.WeakHashMap", slot: "java.util.Map#0", effect: "held-weakly" },
  { type: "java.lang.ref.Reference", slot: "java.lang.ref.Reference#0", effect: "held-weakly" },
  { type: "java.util.Set", slot: "java.lang.Iterable#0", effect: "key" },
  { type: "java.util.Map", slot: "java.util.Map#0", effect: "key" },
  { type: "java.util.Dictionary", slot: "java.util.Dictionary#0", effect: "key" },
  { type: "com.google.common.collect.Multiset", slot: "java.lang.Iterable#0", effect: "key" },
];

/** Methods that start or feed other threads with whatever the code around them has set up. */
export const FORKING_METHODS =
  /^(parallel\w*|start|startVirtualThread|execute|submit|invokeAll|invokeAny|invokeAndWait|schedule\w*|fork|\w+Async)$/;

/** What calling a method of `Object` on it does. */
export const OBJECT_METHODS: ReadonlyMap<string, Effect> = new Map([
  ["getClass", "class-read"],
  ["wait", "locked"],
  ["notify", "locked"],
  ["notifyAll", "locked"],
  ["equals", "equated"],
  ["hashCode", "equated"],
]);

/** Annotations on a field whose value a framework wraps. */
export const KNOWN_FIELD_ANNOTATIONS: ReadonlyMap<string, Effect> = new Map([
  ["org.mockito.Spy", "subclassed"],
  ["org.springframework.boot.test.mock.mockito.SpyBean", "subclassed"],
  ["org.springframework.test.context.bean.override.mockito.MockitoSpyBean", "subclassed"],
]);
