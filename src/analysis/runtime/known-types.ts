/** Types of libraries and of the JDK whose objects must keep their class. */

/** Interfaces whose framework reads the type arguments from the object's class, by the framework's name. A lambda has none. */
const REFLECTED_INTERFACES: ReadonlyMap<string, string> = new Map([
  ["org.springframework.core.convert.converter.Converter", "Spring"],
  ["org.springframework.core.convert.converter.ConverterFactory", "Spring"],
  ["org.springframework.format.Printer", "Spring"],
  ["org.springframework.format.Parser", "Spring"],
  ["org.springframework.context.ApplicationListener", "Spring"],
  ["org.springframework.context.ApplicationContextInitializer", "Spring"],
  ["org.springframework.boot.autoconfigure.service.connection.ConnectionDetailsFactory", "Spring Boot"],
  ["org.springframework.boot.logging.structured.StructuredLogFormatter", "Spring Boot"],
  ["org.springframework.boot.json.JsonWriter.ValueProcessor", "Spring Boot"],
  ["org.springframework.integration.core.GenericTransformer", "Spring Integration"],
  ["org.springframework.integration.core.GenericSelector", "Spring Integration"],
  ["org.springframework.integration.core.GenericHandler", "Spring Integration"],
  ["org.springframework.integration.transformer.GenericTransformer", "Spring Integration"],
  ["org.springframework.integration.handler.GenericHandler", "Spring Integration"],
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

/** The framework that reads the type arguments of a generic interface. Spring Boot picks each kind of customizer by them. */
export function readerOfTypeArguments(name: string): string | undefined {
  return /^org\.springframework\.(boot|pulsar)\..*Customizer$/.test(name)
    ? "Spring Boot"
    : REFLECTED_INTERFACES.get(name);
}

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

/** Annotations by which Lombok writes code into a method, and not into a lambda. */
export const METHOD_ONLY_ANNOTATIONS: readonly string[] = ["lombok.NonNull"];

/** Classes whose anonymous subclasses hand a type to a data binder. */
export const TYPE_TOKENS: readonly string[] = [
  "TypeToken",
  "TypeReference",
  "ParameterizedTypeReference",
  "GenericType",
];
