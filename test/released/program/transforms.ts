import {
  addImport,
  type Code,
  type Context,
  createFile,
  type Decision,
  defineTransform,
  descendantsOf,
  type Edit,
  enclosing,
  freshName,
  insertAfter,
  insertBefore,
  isUnknown,
  type JavaClass,
  type JavaMethod,
  type JavaSymbol,
  type JavaType,
  type JavaVariable,
  known,
  type Model,
  notACandidate,
  type Place,
  remove,
  replace,
  rewrite,
  skip,
  type SourceFile,
  type Transform,
  type tree,
  type Unknown,
} from "denest-java";

export const closeDoors: Transform<tree.MethodInvocation, tree.MethodInvocation, "has-arguments"> = {
  name: "close-doors",
  description: "A call of shut becomes one of close.",
  reasons: { "has-arguments": "it has {count} arguments" },
  find: (file: SourceFile) => file.find("MethodInvocation", { mentions: ["shut"] }),
  decide(call): Decision<tree.MethodInvocation, "has-arguments"> {
    if (call.name.text !== "shut") return notACandidate;
    const [first] = call.arguments;
    if (first) return skip("has-arguments", { values: { count: String(call.arguments.length) }, at: first });
    return rewrite(call, "closes");
  },
  edit: (call, { file }) => [replace({ file, start: call.name.start, end: call.name.end }, "close")],
};

/** Its message holds an answer to every question of the model and of a file. */
export const askAndEdit = {
  ...defineTransform<tree.MethodInvocation, tree.MethodInvocation, never>({
    name: "ask-and-edit",
    description: "Makes one edit of each kind.",
    reasons: {},
    find: (file) => file.find("MethodInvocation").filter(({ name }) => name.text === "clear"),
    decide: (call, { model, file }: Context) => rewrite(call, JSON.stringify([ask(model, call), read(file, call)])),
    edit(call, { file }): Edit[] {
      const statement: Place = enclosing(call, "ExpressionStatement") ?? call;
      const { name, reserve } = freshName(call, "names", "copy");
      const code: Code = [`Object ${name} = `, [call.target ?? "this", ";\n"]];
      return [
        reserve,
        insertBefore(statement, code),
        insertAfter(statement, "\nrequireNonNull(names);"),
        replace(call, "names.size()"),
        ...file.find("EmptyStatement").map(remove),
        addImport(file, "java.util.Objects.requireNonNull", { isStatic: true }),
        createFile(file, "Note.java", "class Note {}\n"),
      ];
    },
  }),
  // Fields of a transform's own were free to have any name.
  ...({ options: { prefix: "x" } } as object),
};

function ask(model: Model, call: tree.MethodInvocation): unknown[] {
  const receiver = call.target as tree.Expression;
  const answer: JavaType | Unknown = model.typeOf(receiver);
  if (isUnknown(answer)) return [answer.kind, answer.missing];
  const field = known(model.symbolOf(receiver)) as JavaVariable;
  const method = known(model.symbolOf(call)) as JavaMethod;
  const owner = field.owner as JavaClass;
  const symbols: JavaSymbol[] = [field, method, owner];
  return [
    [answer.kind, answer.name, answer.typeArguments[0]?.name, owner.type.name],
    symbols.map(({ kind, name, declaration }) => `${kind} ${name} ${declaration?.kind}`),
    [field.isStatic, method.isStatic, method.owner.name, method.parameterTypes.length, method.returnType.name],
    [known(model.isSubtype(answer, "java.util.Collection")), model.isSubtype(owner.type, answer)],
    known(model.methodsOf(answer, "remove")).length,
    known(model.overriddenBy(method)).map((one) => one.owner.name),
    known(model.usesOf(field)).length,
  ];
}

function read(file: SourceFile, call: tree.Node): unknown[] {
  return [
    [file.path.endsWith("/Shelf.java"), file.text.length, file.packageName, file.unit.types.length],
    [file.textOf(call), file.positionOf(call.start), file.comments.length, file.commentsIn(call).length],
    [file.anonymousClasses().length, file.typeDeclarations().length],
    Array.from(
      descendantsOf(call, () => true),
      ({ kind }) => kind,
    ),
  ];
}
