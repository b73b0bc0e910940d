# Why a rule leaves a match alone, or an operation is refused.

below-release:
  meaning: The operation needs an edit in a module whose release is below the rule's minRelease.
  cure: Raise that module's release, or lower minRelease.
  words: A renameMethod has minRelease 11, and a module at release 8 calls the method.

calls-itself:
  meaning: The match lies in the method that the result would call.
  cure: "None is needed: this is the one place where the old code has to stay."
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: $s.size() == 0, replace: $s.isEmpty() }
    Shop.java: |
      class Shop {
          int size() { return 0; }
          boolean isEmpty() { return this.size() == 0; }
      }

cannot-move:
  meaning: The class cannot move to its new name by itself.
  cure: Give it a file of its own first, as -t auxiliary-to-top-level does, and a package that has a name.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - changeType: { from: shop.Cart, to: sales.Cart }
    shop/Cart.java: |
      package shop;
      class Cart {}
      class Line {}

constant-needed:
  meaning: The result would stop or start being a constant, at a place where that matters.
  cure: Change that site by hand, and check the code that uses the constant.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: 60 * 60, replace: "Math.multiplyExact(60, 60)" }
    Shop.java: |
      class Shop { static final int HOUR = 60 * 60; }

crosses-branch:
  meaning: Code with an effect would move into or out of a conditional branch.
  cure: Put that code in a local variable first, at the place where it should run.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - match: Boolean.logicalAnd($a, $b)
          replace: $a && $b
    Shop.java: |
      class Shop {
          boolean sell(boolean open, java.util.Set<String> sold) {
              return Boolean.logicalAnd(open, sold.add("tea"));
          }
      }

crosses-lambda:
  meaning: Code would move into or out of a lambda, and so run at another time.
  cure: Put that code in a local variable first, or change the site by hand if the new time is what you want.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - match: $o.orElse($x)
          replace: $o.orElseGet(() -> $x)
    Shop.java: |
      class Shop {
          int next;
          int id(java.util.Optional<Integer> id) { return id.orElse(next++); }
      }

effect-dropped:
  meaning: Code with an effect would no longer run, or less often.
  cure: Move that code into a statement of its own.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - match: new StringBuilder($size)
          where: { $size: int }
          replace: new StringBuilder()
    Shop.java: |
      class Shop {
          int next;
          Object text = new StringBuilder(next++);
      }

effect-repeated:
  meaning: Code with an effect would run more often.
  cure: Put that code in a local variable first.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - match: Math.abs($x)
          replace: "$x < 0 ? -$x : $x"
    Shop.java: |
      class Shop {
          int next;
          int size = Math.abs(next++);
      }

fixed-name:
  meaning: >-
    Something other than its declaration and calls fixes the method's name, such as the language or native code.
  cure: Add a method with the new name that calls the old one, and move the callers with a pattern.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - renameMethod: { method: "Shop#scan()", to: read }
    Shop.java: |
      class Shop { native int scan(); }

held-back:
  meaning: The rule belongs to an atomic group that cannot finish this file, so none of the group is applied to it.
  cure: Mend the cause that the skip names, by hand or with another rule in the group.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - atomic: file
          forbid: [java.util.Stack]
          rules:
            - { match: new Integer($x), replace: Integer.valueOf($x) }
    Shop.java: |
      class Shop {
          Object one = new Integer(1);
          java.util.Stack<String> left;
      }

illegal-statement:
  meaning: The match is a statement, and the result cannot stand as one.
  cure: The statement's value is unused, so remove it or use the value.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: Math.negateExact($x), replace: "-$x" }
    Shop.java: |
      class Shop {
          void check(int count) { Math.negateExact(count); }
      }

library-method:
  meaning: The method overrides, or is, one that the project does not declare.
  cure: Keep the method for the library, and add one with the new name.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - renameMethod: { method: "Shop#run()", to: open }
    Shop.java: |
      class Shop implements Runnable { public void run() {} }

name-clash:
  meaning: A class has a method of the new name already.
  cure: Choose another name, or rename the other method first.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - renameMethod: { method: "Shop#start()", to: open }
    Shop.java: |
      class Shop {
          void start() {}
          void open() {}
      }

new-exception:
  meaning: The result throws a checked exception that the code does not.
  cure: Use a replacement that throws none, or change the site by hand and handle the exception.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: $s.getBytes(), replace: '$s.getBytes("UTF-8")' }
    Shop.java: |
      class Shop {
          byte[] bytes(String text) throws Exception { return text.getBytes(); }
      }

no-name:
  meaning: The result needs a class whose simple and full names are both hidden at that place.
  cure: Rename the variable or class that hides it.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      imports: [java.util.Objects]
      rules:
        - { match: $x == null, replace: Objects.isNull($x) }
    Shop.java: |
      class Shop {
          boolean lacks(String java, String Objects) { return java == null; }
      }

read-too-early:
  meaning: The match runs before a static field that the result would read has its value.
  cure: "None is needed: this is the one place where the old code has to stay."
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: new Shop(), replace: Shop.EMPTY }
    Shop.java: |
      class Shop { static final Shop EMPTY = new Shop(); }

reordered:
  meaning: Code with an effect would change places with other code.
  cure: >-
    If the order does not matter, add `allow: [reorder]` to the rule. Otherwise put that code in a local variable
    first.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - { match: $a > $b, replace: $b < $a }
    Shop.java: |
      class Shop {
          int next;
          boolean grew = next++ > next;
      }

unknown-supertype:
  meaning: A class with the method has a supertype that is missing, and that may declare the method too.
  cure: "Give denest the jars: build the project once, or use --ask-build or --classpath."
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - renameMethod: { method: "Shop#start()", to: open }
    Shop.java: |
      class Shop extends com.acme.Service { public void start() {} }

unresolved-target:
  meaning: The result names a class that is not in the sources or on the class path.
  cure: >-
    Add the library to the build first. Or add `allow: [unresolved-target]` to the rule, which goes ahead unchecked.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      imports: [com.acme.Texts]
      rules:
        - { match: $s.trim(), where: { $s: String }, replace: Texts.trim($s) }
    Shop.java: |
      class Shop { String name = " tea ".trim(); }

unresolved-use:
  meaning: Code that may use the method or class cannot be resolved, so the operation could miss it.
  cure: "Give denest the jars: build the project once, or use --ask-build or --classpath."
  flags: -t rules.yaml
  files:
    rules.yaml: |
      rules:
        - renameMethod: { method: "Shop#start()", to: open }
    Shop.java: |
      class Shop {
          void start() {}
          void restart() { com.acme.Registry.find("shop").start(); }
      }

varargs-array:
  meaning: An array would start or stop being passed as all the arguments of a varargs method.
  cure: Cast the argument to Object, or change the site by hand.
  flags: -t rules.yaml
  files:
    rules.yaml: |
      imports: [java.util.*]
      rules:
        - { match: Collections.singletonList($x), replace: Arrays.asList($x) }
    Shop.java: |
      class Shop {
          Object rows(String[] row) {
              return java.util.Collections.singletonList(row);
          }
      }
