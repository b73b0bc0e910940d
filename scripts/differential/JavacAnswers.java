import com.sun.source.tree.*;
import com.sun.source.util.*;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Collectors;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.Types;
import javax.tools.*;

/**
 * Prints what javac binds each name and call to, and the type of each expression.
 * Arguments: the output file, a file that lists the sources, then javac's options.
 * Lines: "F path", then "N end answer", "C start:end answer" and "T start:end answer", split by tabs.
 */
public final class JavacAnswers extends TreePathScanner<Void, Void> {
  private final Trees trees;
  private final Types types;
  private final PrintWriter out;

  private JavacAnswers(JavacTask task, PrintWriter out) {
    this.trees = Trees.instance(task);
    this.types = task.getTypes();
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    var sources = files.getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[1])));
    var problems = new DiagnosticCollector<JavaFileObject>();
    var task = (JavacTask) compiler.getTask(null, files, problems, List.of(args).subList(2, args.length), null, sources);
    var units = task.parse();
    task.analyze();
    var errors = problems.getDiagnostics().stream().filter(each -> each.getKind() == Diagnostic.Kind.ERROR).toList();
    errors.stream().limit(5).forEach(System.err::println);
    if (!errors.isEmpty()) System.exit(1);
    try (var out = new PrintWriter(Files.newBufferedWriter(Path.of(args[0])))) {
      for (CompilationUnitTree unit : units) {
        out.println("F\t" + unit.getSourceFile().getName());
        for (Tree type : unit.getTypeDecls()) {
          if (type instanceof ClassTree) new JavacAnswers(task, out).scan(new TreePath(new TreePath(unit), type), null);
        }
      }
    }
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void unused) {
    printName(tree, tree.getName());
    return null;
  }

  @Override
  public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
    printName(tree, tree.getIdentifier());
    return super.visitMemberSelect(tree, unused);
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree tree, Void unused) {
    printCall(tree, trees.getElement(getCurrentPath()));
    printType(tree);
    return super.visitMethodInvocation(tree, unused);
  }

  @Override
  public Void visitNewClass(NewClassTree tree, Void unused) {
    printCall(tree, trees.getElement(tree.getClassBody() == null ? getCurrentPath() : superCallOf(tree.getClassBody())));
    printType(tree);
    return super.visitNewClass(tree, unused);
  }

  @Override
  public Void visitMemberReference(MemberReferenceTree tree, Void unused) {
    printCall(tree, trees.getElement(getCurrentPath()));
    return super.visitMemberReference(tree, unused);
  }

  @Override
  public Void visitLambdaExpression(LambdaExpressionTree tree, Void unused) {
    printType(tree);
    return super.visitLambdaExpression(tree, unused);
  }

  @Override
  public Void visitBinary(BinaryTree tree, Void unused) {
    printType(tree);
    return super.visitBinary(tree, unused);
  }

  private TreePath superCallOf(ClassTree body) {
    var constructor = (MethodTree) body.getMembers().get(0);
    var statement = (ExpressionStatementTree) constructor.getBody().getStatements().get(0);
    return new TreePath(getCurrentPath(), statement.getExpression());
  }

  private void printName(Tree tree, Name name) {
    if (end(tree) < 0 || List.of("this", "super", "class").contains(name.toString())) return;
    Element element = trees.getElement(getCurrentPath());
    if (element instanceof Symbol.VarSymbol variable) {
      String answer = variable.getKind().isField() ? nameOf(variable.owner) + "#" + name : "local at " + variable.pos;
      out.println("N\t" + end(tree) + "\t" + answer);
      printType(tree);
    } else if (element instanceof TypeElement || element instanceof TypeParameterElement) {
      out.println("N\t" + end(tree) + "\t" + nameOf(element));
    }
  }

  private void printCall(Tree tree, Element element) {
    if (end(tree) < 0 || !(element instanceof ExecutableElement method)) return;
    String parameters = method.getParameters().stream()
        .map(each -> describe(types.erasure(each.asType()))).collect(Collectors.joining(","));
    out.println("C\t" + place(tree) + "\t" + nameOf(method.getEnclosingElement()) + "#" + method.getSimpleName() + "(" + parameters + ")");
  }

  private void printType(Tree tree) {
    TypeMirror type = trees.getTypeMirror(getCurrentPath());
    if (type != null && end(tree) >= 0) out.println("T\t" + place(tree) + "\t" + describe(type));
  }

  private long end(Tree tree) {
    return trees.getSourcePositions().getEndPosition(getCurrentPath().getCompilationUnit(), tree);
  }

  private String place(Tree tree) {
    return trees.getSourcePositions().getStartPosition(getCurrentPath().getCompilationUnit(), tree) + ":" + end(tree);
  }

  private static String nameOf(Element element) {
    return (element instanceof TypeElement type ? type.getQualifiedName() : element.getSimpleName()).toString();
  }

  /** A wildcard and its capture are both "?", since javac records either for one expression. */
  private String describe(TypeMirror type) {
    boolean canOnlyBeObject = type instanceof WildcardType wildcard && String.valueOf(wildcard.getSuperBound()).equals("java.lang.Object");
    if (canOnlyBeObject) return "java.lang.Object";
    if (type instanceof Type.CapturedType || type instanceof WildcardType) return "?";
    if (type instanceof IntersectionType intersection) {
      return intersection.getBounds().stream().map(this::describe).filter(part -> !part.equals("java.lang.Object"))
          .sorted().collect(Collectors.joining("&"));
    }
    if (type instanceof Type.UnionClassType union) return describe(union.tsym.type.isCompound() ? union.tsym.type : union.tsym.erasure_field);
    if (type instanceof ArrayType array) return describe(array.getComponentType()) + "[]";
    if (type instanceof TypeVariable variable) return nameOf(variable.asElement());
    if (!(type instanceof DeclaredType declared)) return type.getKind().name().toLowerCase(Locale.ROOT);
    String arguments = declared.getTypeArguments().stream().map(this::describe).collect(Collectors.joining(","));
    return nameOf(declared.asElement()) + (declared.getTypeArguments().isEmpty() ? "" : "<" + arguments + ">");
  }
}
