# yaml-language-server: $schema=../../schemas/rules.schema.json
# The constructors of the boxed types are deprecated since Java 9. `valueOf` may return a shared object, so look at
# code that locks on such a value or compares it with ==.
rules:
  # Float has no valueOf(double).
  - name: float-of-double
    match: new Float($x)
    where: { $x: double }
    replace: Float.valueOf((float) $x)
  - name: value-of
    match: new $T($x)
    where: { $T: [Boolean, Byte, Character, Short, Integer, Long, Float, Double] }
    replace: $T.valueOf($x)
