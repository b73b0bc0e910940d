/**
 * The program behind `Jvm`. It prints its Java version, then answers each line of standard input with one line.
 * A request is `compile` or `run` and its arguments, split by tabs. An answer is `ok` or `failed`, and text in Base64.
 * It is a string so that it survives bundling.
 */
export const DRIVER_SOURCE = String.raw`
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.util.*;
import javax.tools.*;

public class Driver {
    private static final long TIME_LIMIT = 30_000;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, Locale.ROOT, UTF_8);

    public static void main(String[] args) throws Exception {
        PrintStream answers = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.setIn(InputStream.nullInputStream());
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        answers.println(Runtime.version().feature());
        for (String line; (line = requests.readLine()) != null; ) {
            List<String> words = List.of(line.split("\t"));
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            PrintStream printer = new PrintStream(output, true, UTF_8);
            boolean ok = words.get(0).equals("compile")
                ? compile(words.get(1), words.get(2), words.get(3), words.subList(4, words.size()), printer)
                : run(words.get(1), words.subList(2, words.size()), printer);
            answers.println((ok ? "ok " : "failed ") + Base64.getEncoder().encodeToString(output.toByteArray()));
        }
        System.exit(0);
    }

    static boolean compile(String release, String out, String classPath, List<String> sources, PrintStream printer) {
        List<String> options = List.of("--release", release, "-d", out, "-cp", classPath, "-proc:none", "-implicit:none");
        DiagnosticListener<JavaFileObject> errors = diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) printer.println(diagnostic);
        };
        return JAVAC.getTask(Writer.nullWriter(), FILES, errors, options, null, FILES.getJavaFileObjectsFromStrings(sources)).call();
    }

    static boolean run(String mainClass, List<String> folders, PrintStream printer) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String folder : folders) urls.add(new File(folder).toURI().toURL());
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            System.setOut(printer);
            boolean[] ended = {false};
            Thread thread = new Thread(() -> {
                try {
                    Method main = loader.loadClass(mainClass).getDeclaredMethod("main", String[].class);
                    main.setAccessible(true);
                    main.invoke(null, (Object) new String[0]);
                    ended[0] = true;
                } catch (ReflectiveOperationException | LinkageError error) {
                    (error.getCause() == null ? error : error.getCause()).printStackTrace(printer);
                }
            }, "main");
            thread.setContextClassLoader(loader);
            thread.start();
            thread.join(TIME_LIMIT);
            // As the launcher does, wait for the threads that the program started.
            for (Thread other : Thread.getAllStackTraces().keySet()) {
                if (other != thread && !other.isDaemon() && other.getContextClassLoader() == loader) other.join(TIME_LIMIT);
            }
            if (thread.isAlive()) printer.println("The program did not end.");
            return ended[0];
        }
    }
}
`;
