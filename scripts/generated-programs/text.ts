export function block(statements: readonly string[]): string {
  return `{\n${statements.map((statement) => `${statement.replace(/^/gm, "  ")}\n`).join("")}}`;
}

export function javaFile(packageName: string, imports: readonly string[], types: readonly string[]): string {
  return `package ${packageName};\n\n${imports.map((name) => `import ${name};\n`).join("")}\n${types.join("\n\n")}\n`;
}
