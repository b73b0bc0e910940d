import java.nio.file.*;
import java.util.*;
import org.openrewrite.*;
import org.openrewrite.config.CompositeRecipe;
import org.openrewrite.internal.InMemoryLargeSourceSet;
import org.openrewrite.java.JavaParser;
import org.openrewrite.staticanalysis.NoDoubleBraceInitialization;
import org.openrewrite.staticanalysis.UseLambdaForFunctionalInterface;
import org.openrewrite.tree.ParseError;

/** Runs two of OpenRewrite's recipes on the files that a list names, and writes the results over them. */
public final class RunRecipes {
  public static void main(String[] args) throws Exception {
    Path root = Path.of("").toAbsolutePath();
    List<Path> paths = Files.readAllLines(Path.of(args[0])).stream().map(root::resolve).toList();
    ExecutionContext context = new InMemoryExecutionContext(problem -> {});
    List<SourceFile> sources = JavaParser.fromJavaVersion().build().parse(paths, root, context).toList();
    long unparsed = sources.stream().filter(ParseError.class::isInstance).count();
    if (unparsed > 0) System.out.println("note: could not parse " + unparsed + " of " + paths.size() + " files");

    Recipe recipes = new CompositeRecipe(List.of(new UseLambdaForFunctionalInterface(), new NoDoubleBraceInitialization()));
    for (Result result : recipes.run(new InMemoryLargeSourceSet(sources), context).getChangeset().getAllResults()) {
      if (result.getAfter() != null) Files.writeString(root.resolve(result.getAfter().getSourcePath()), result.getAfter().printAll());
    }
  }
}
