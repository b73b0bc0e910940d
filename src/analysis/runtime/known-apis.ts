/** What libraries and frameworks do with the objects that they are handed, where a rewrite could change the outcome. */

export type Effect =
  /** Reads its class, or the type arguments of its supertypes. */
  | "class-read"
  /** It is a `Class`, and is asked for its constructors, fields or nesting. */
  | "structure-read"
  /** Makes a subclass of its class. */
  | "subclassed"
  | "locked"
  /** Compares it by identity. */
  | "compared"
  /** Compares it with `equals`. */
  | "equated"
  | "key"
  /** It may be a collection, whose elements become keys. */
  | "elements-keyed"
  | "held-weakly"
  | "serialized"
  /** May call it on another thread. */
  | "other-thread";

export interface KnownCall {
  /** Canonical names. A subtype of one of them counts too. */
  readonly types: readonly string[];
  /** `new` for a constructor. */
  readonly methods: RegExp;
  /** Which arguments; all of them unless given. */
  readonly arguments?: (index: number) => boolean;
  /** `returned` hands it back, and `collected` hands it back inside a collection. `kept` does nothing that matters. */
  readonly effect: Effect | "returned" | "collected" | "kept";
}

const first = (index: number): boolean => index === 0;
const even = (index: number): boolean => index % 2 === 0;

const MOCKITO = ["org.mockito.Mockito", "org.mockito.BDDMockito", "org.powermock.api.mockito.PowerMockito"];
const ASSERTIONS = [
  "org.junit.Assert",
  "org.junit.jupiter.api.Assertions",
  "org.testng.Assert",
  "junit.framework.Assert",
  "junit.framework.TestCase",
];

/** The first row that fits counts. */
export const KNOWN_CALLS: readonly KnownCall[] = [
  { types: MOCKITO, methods: /^spy$/, effect: "subclassed" },
  { types: ["org.mockito.MockSettings"], methods: /^spiedInstance$/, effect: "subclassed" },
  {
    types: ["org.springframework.aop.framework.ProxyFactory", "org.springframework.aop.framework.AdvisedSupport"],
    methods: /^(new|setTarget)$/,
    effect: "subclassed",
  },
  { types: ["com.google.gson.Gson"], methods: /^toJson(Tree)?$/, arguments: first, effect: "class-read" },
  {
    types: ["com.fasterxml.jackson.databind.ObjectMapper", "com.fasterxml.jackson.databind.ObjectWriter"],
    methods: /^(writeValue\w*|valueToTree|convertValue)$/,
    effect: "class-read",
  },
  {
    types: ["com.google.common.eventbus.EventBus", "org.greenrobot.eventbus.EventBus"],
    methods: /^register$/,
    effect: "class-read",
  },
  { types: ["java.beans.XMLEncoder", "java.beans.Encoder"], methods: /^writeObject$/, effect: "class-read" },

  { types: ["java.lang.Thread"], methods: /^holdsLock$/, effect: "locked" },
  { types: ["java.lang.System"], methods: /^identityHashCode$/, effect: "compared" },
  { types: ASSERTIONS, methods: /^assert(Not)?Same$/, effect: "compared" },
  { types: ASSERTIONS, methods: /^assert(Not)?Equals$/, effect: "equated" },
  {
    types: ["org.hamcrest.CoreMatchers", "org.hamcrest.Matchers"],
    methods: /^(sameInstance|theInstance)$/,
    effect: "compared",
  },
  { types: ["org.assertj.core.api.Assert"], methods: /^is(Not)?SameAs$/, effect: "compared" },
  {
    types: ["java.util.concurrent.atomic.AtomicReference"],
    methods: /^(weakC|c)ompareAnd\w+$/,
    arguments: first,
    effect: "compared",
  },
  { types: ["java.util.Objects", "com.google.common.base.Objects"], methods: /^equals?$/, effect: "equated" },

  {
    types: ["java.lang.ref.WeakReference", "java.lang.ref.SoftReference", "java.lang.ref.PhantomReference"],
    methods: /^new$/,
    arguments: first,
    effect: "held-weakly",
  },
  { types: ["java.lang.ref.Cleaner"], methods: /^register$/, arguments: first, effect: "held-weakly" },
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
    ],
    methods: /^new$/,
    effect: "held-weakly",
  },

  {
    types: ["java.util.Map", "com.google.common.collect.ImmutableMap"],
    methods: /^of$/,
    arguments: even,
    effect: "key",
  },
  {
    types: [
      "java.util.Map",
      "java.util.Dictionary",
      "com.google.common.collect.Multimap",
      "com.google.common.cache.Cache",
    ],
    methods: /^(put|putIfAbsent|compute\w*|merge|entry)$/,
    arguments: first,
    effect: "key",
  },
  {
    types: ["java.util.Set", "com.google.common.collect.Multiset"],
    methods: /^(add|of)$/,
    effect: "key",
  },
  {
    types: ["java.util.Set", "com.google.common.collect.Multiset"],
    methods: /^(new|addAll|copyOf)$/,
    effect: "elements-keyed",
  },
  { types: ["java.util.Collection"], methods: /^(contains|indexOf|lastIndexOf)$/, effect: "equated" },
  { types: ["java.util.Collections"], methods: /^singleton(Map)?$/, arguments: first, effect: "key" },
  { types: ["com.google.common.collect.Sets"], methods: /^new(?!Tree)\w+Set$/, effect: "key" },
  { types: ["java.util.concurrent.CopyOnWriteArrayList"], methods: /^addIfAbsent$/, effect: "key" },
  { types: ["java.util.Observable"], methods: /^addObserver$/, effect: "key" },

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

  {
    types: ["java.util.Objects", "com.google.common.base.Preconditions", "org.apache.commons.lang3.Validate"],
    methods: /^(requireNonNull|checkNotNull|notNull)$/,
    arguments: first,
    effect: "returned",
  },
  {
    types: ["java.util.Objects", "java.util.Optional", "java.lang.Class", "com.google.common.base.MoreObjects"],
    methods: /^(requireNonNullElse|orElse|cast|firstNonNull)$/,
    effect: "returned",
  },
  {
    types: ["java.util.Arrays", "java.util.List", "java.util.Collections"],
    methods: /^(asList|of|singletonList)$/,
    effect: "collected",
  },
  { types: ["java.util.Optional"], methods: /^of(Nullable)?$/, effect: "collected" },
  { types: ["java.util.concurrent.atomic.AtomicReference"], methods: /^new$/, effect: "collected" },
  { types: ["java.util.concurrent.atomic.AtomicReference", "java.lang.ThreadLocal"], methods: /^set$/, effect: "kept" },
  // The JDK's own sources may be the project. How its collections work inside is not the caller's dependence.
  {
    types: ["java.util.Collection", "java.util.Map", "java.util.Objects", "java.util.Collections", "java.util.Arrays"],
    methods: /./,
    effect: "kept",
  },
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
]);

/** Interfaces whose framework reads the type arguments from the object's class, by the framework's name. A lambda has none. */
export const REFLECTED_INTERFACES: ReadonlyMap<string, string> = new Map([
  ["org.springframework.core.convert.converter.Converter", "Spring"],
  ["org.springframework.core.convert.converter.ConverterFactory", "Spring"],
  ["org.springframework.context.ApplicationListener", "Spring"],
  ["org.springframework.context.ApplicationContextInitializer", "Spring"],
  ["org.springframework.boot.web.server.WebServerFactoryCustomizer", "Spring Boot"],
  ["org.springframework.boot.autoconfigure.cache.CacheManagerCustomizer", "Spring Boot"],
  ["org.springframework.boot.actuate.autoconfigure.metrics.MeterRegistryCustomizer", "Spring Boot"],
  ["org.springframework.security.config.annotation.ObjectPostProcessor", "Spring Security"],
  ["org.springframework.security.config.ObjectPostProcessor", "Spring Security"],
  ["org.springframework.data.mapping.callback.EntityCallback", "Spring Data"],
  ["org.springframework.hateoas.server.RepresentationModelProcessor", "Spring HATEOAS"],
  ["org.modelmapper.Converter", "ModelMapper"],
  ["org.modelmapper.Provider", "ModelMapper"],
  ["javax.ws.rs.ext.ExceptionMapper", "JAX-RS"],
  ["jakarta.ws.rs.ext.ExceptionMapper", "JAX-RS"],
  ["javax.ws.rs.ext.ContextResolver", "JAX-RS"],
  ["jakarta.ws.rs.ext.ContextResolver", "JAX-RS"],
  ["javax.websocket.MessageHandler", "the WebSocket API"],
  ["jakarta.websocket.MessageHandler", "the WebSocket API"],
  ["org.eclipse.microprofile.config.spi.Converter", "MicroProfile Config"],
  ["org.apache.flink.api.common.functions.Function", "Flink"],
  ["org.apache.beam.sdk.transforms.ProcessFunction", "Beam"],
  ["org.mockito.ArgumentMatcher", "Mockito"],
  ["org.jdbi.v3.core.mapper.RowMapper", "Jdbi"],
  ["org.jdbi.v3.core.mapper.ColumnMapper", "Jdbi"],
  ["com.amazonaws.services.lambda.runtime.RequestHandler", "the AWS Lambda runtime"],
]);

/** Classes whose framework needs a subclass, or reads the code of its initializer, with what such an object is. */
export const SUBCLASS_IDIOMS: ReadonlyMap<string, string> = new Map([
  ["mockit.Invocations", "a JMockit recording"],
  ["mockit.Expectations", "a JMockit recording"],
  ["mockit.Verifications", "a JMockit verification"],
  ["mockit.MockUp", "a JMockit fake"],
  ["org.jmock.Expectations", "a jMock recording"],
  ["org.jmock.AbstractExpectations", "a jMock recording"],
  ["akka.testkit.JavaTestKit", "an Akka test"],
  ["akka.testkit.javadsl.TestKit", "an Akka test"],
  ["org.apache.pekko.testkit.javadsl.TestKit", "a Pekko test"],
]);

/** Classes of the JDK that take their configuration from the name of the object's class. */
export const JDK_CLASSES_THAT_READ_THEIR_CLASS: readonly string[] = ["java.util.logging.Handler"];

/** Classes of the JDK whose `equals` compares the classes of the two objects. */
export const JDK_CLASSES_THAT_COMPARE_CLASSES: readonly string[] = [
  "java.text.Format",
  "java.text.Collator",
  "java.text.DateFormatSymbols",
  "java.text.DecimalFormatSymbols",
  "java.security.Permission",
  "java.awt.image.ColorModel",
];
