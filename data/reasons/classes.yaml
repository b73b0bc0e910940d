# Why a class does not become static, a member or top-level.

ambiguous-import:
  meaning: Once static, the class would come in through a static import and clash with another of its name.
  cure: Rename the class, or import the other one by its name.
  files:
    shop/Dice.java: |
      package shop;
      class Dice { class Random {} }
    shop/Game.java: |
      package shop;
      import static shop.Dice.*;
      import java.util.*;
      class Game { Random random; }

cannot-widen:
  meaning: The class uses a private member that cannot be made package-private.
  cure: Make the member public, or move it to the class that uses it.
  flags: -t inner-to-top-level --class Shop.Step --release 17
  files:
    Shop.java: |
      interface Shop {
          private static int unit() { return 2; }
          class Step { int size = unit(); }
      }

captured-too-late:
  meaning: A superclass's constructor may call a method that reads a captured value, before a field could hold it.
  cure: Pass the value to the superclass's constructor, or make the call after construction.
  flags: -t anonymous-to-static
  files:
    Shop.java: |
      abstract class Page {
          Page() { draw(); }
          abstract void draw();
      }
      class Shop {
          Page page(String title) {
              return new Page() {
                  void draw() { System.out.println(title); }
              };
          }
      }

changes-call:
  meaning: Without the type arguments of its outer class, a call could select another overload or infer other types.
  cure: Give the overloads different names, or cast the argument to the type that is meant.
  files:
    Shop.java: |
      class Cache<K> { class Stats {} }
      class Shop {
          void show(Cache<String>.Stats stats) {}
          void show(Object other) {}
          void open(Cache<Long>.Stats stats) { show(stats); }
      }

constructor-reference:
  meaning: A constructor reference would have to become a lambda, which could resolve differently.
  cure: Write the lambda yourself, with the types of its parameters.
  flags: -t inner-to-top-level --class Shop.Tag
  files:
    Shop.java: |
      import java.util.function.*;
      class Shop {
          int count;
          class Tag { Tag(String text) { count++; } }
          void use(Function<String, Tag> maker) {}
          void use(ToIntFunction<String> measure) {}
          void open() { use(Tag::new); }
      }

distant-owner:
  meaning: The class uses the instance of a class further out than the one that directly encloses it.
  cure: Reach that member through a method of the class between them, or move that class out first.
  flags: -t inner-to-top-level --class Shop.Shelf.Slot
  files:
    Shop.java: |
      class Shop {
          int count;
          class Shelf {
              class Slot { int number = count; }
          }
      }

framework-annotation:
  meaning: An annotation may tell a framework to build the class just as it is declared now.
  cure: Check what the framework expects, and then make the change by hand.
  files:
    Shop.java: |
      import com.acme.Component;
      class Shop {
          @Component class Till {}
      }

generated-members:
  meaning: Lombok generates members for the class from its fields or its place, and those would change.
  cure: Write the generated members by hand, or make the change by hand and mend their callers.
  flags: -t inner-to-top-level --class Shop.Line
  files:
    Shop.java: |
      class Shop {
          int tax;
          @lombok.AllArgsConstructor
          class Line {
              int price;
              int total() { return price + tax; }
          }
      }

in-interface:
  meaning: The class stands in an interface, which cannot have a private member class.
  cure: Move it to a package-private class by hand.
  flags: -t anonymous-to-static
  files:
    Shop.java: |
      interface Shop {
          default Object counter() {
              return new Object() { int count; };
          }
      }

initializer-order:
  meaning: An initializer needs a value that would arrive through the constructor, and it cannot be moved there.
  cure: Move the initializers into the constructor yourself, in an order that compiles.
  flags: -t inner-to-top-level --class Shop.Label
  files:
    Shop.java: |
      class Shop {
          String name;
          class Label {
              final String first = name;
              final Runnable show = () -> this.text.length();
              final String text = first + "!";
          }
      }

instance-constant:
  meaning: The class uses an instance field as a constant, which it is only under its simple name.
  cure: Make the constant static.
  flags: -t inner-to-top-level --class Shop.Limit
  files:
    Shop.java: |
      class Shop {
          final int max = 3;
          class Limit { byte small = max; }
      }

name-taken:
  meaning: The package already has a type or a file of that name.
  cure: Rename one of the two.
  flags: -t inner-to-top-level
  files:
    Shop.java: |
      class Shop { class Item {} }
      class Item {}

names-local-class:
  meaning: The class needs a local class, which a member class cannot name.
  cure: Make the local class a member first, as -t local-to-static does.
  flags: -t anonymous-to-static
  files:
    Shop.java: |
      class Shop {
          Object open() {
              class Note {}
              return new Object() { Note note; };
          }
      }

native-method:
  meaning: The class has a native method, whose code may use the enclosing instance or the class's name.
  cure: Check the native code, and then make the change by hand.
  files:
    Shop.java: |
      class Shop {
          class Scanner { native int read(); }
      }

needs-outer:
  meaning: The class uses its enclosing instance.
  cure: >-
    Most such classes are fine as they are. Otherwise hand the class what it needs, as --pass-outer does for those of
    --class. Where it only calls private methods that could be static, --static-helpers frees it.
  flags: --class Shop.Line
  files:
    Shop.java: |
      class Shop {
          private int tax() { return 2; }
          class Line { int total = tax(); }
      }

only-type:
  meaning: No type has the name of the file, so moving them all would leave it empty.
  cure: Rename the file after its first type.
  flags: -t auxiliary-to-top-level
  files:
    Shop.java: |
      class Cart {}

outer-super:
  meaning: >-
    The class calls a method through the super of its enclosing class, which only code inside that class can write.
  cure: Add a method to the enclosing class that makes the call, and use that.
  flags: -t inner-to-top-level --class Shop.Label
  files:
    Shop.java: |
      class Shop {
          class Label { String text = Shop.super.toString(); }
      }

owner-too-late:
  meaning: >-
    A superclass's constructor may call a method that uses the enclosing instance, before a field could hold it.
  cure: Pass what the method needs to the superclass's constructor, or make the call after construction.
  flags: -t inner-to-top-level --class Shop.Sign
  files:
    Shop.java: |
      abstract class Page {
          Page() { title(); }
          abstract String title();
      }
      class Shop {
          String name;
          class Sign extends Page {
              String title() { return name; }
          }
      }

private-access:
  meaning: The class shares a private member with the code around it, which would have to become package-private.
  cure: Give --allow visibility, or name the class with --class.
  flags: -t inner-to-top-level
  files:
    Shop.java: |
      class Shop {
          private static final int RATE = 3;
          class Fee { int percent = RATE; }
      }

protected-access:
  meaning: The class uses a protected member from another package, which it can reach only where it stands.
  cure: Add a method to the enclosing class that makes the access, and use that.
  flags: -t inner-to-top-level --class Shop.Clerk
  files:
    Shop.java: |
      class Shop extends java.util.ArrayList<String> {
          class Clerk {
              void tidy() { removeRange(0, 1); }
          }
      }

public-api:
  meaning: Code outside the project may create or name the class, and would break.
  cure: Give --allow api if all its users are in the project, or if the next release may break them.
  files:
    Shop.java: |
      public class Shop {
          public class Cart {}
      }

qualifier-effects:
  meaning: >-
    The outer object of a creation must still be evaluated or checked for null, and there is no place for that.
  cure: Remove the qualifier by hand, and keep its effect if you need it.
  files:
    Shop.java: |
      class Shop {
          class Cart { Cart() { System.out.println("new cart"); } }
          static class Trolley extends Cart {
              Trolley(Shop shop) { shop.super(); }
          }
      }

raw-type:
  meaning: The class is used as a raw type, and its members would get their generic types back.
  cure: Give the outer class its type arguments at that use.
  files:
    Shop.java: |
      class Table<T> {
          class Row { java.util.List<String> cells; }
      }
      class Shop {
          void fill(Table.Row row) { row.cells.add(1); }
      }

receiver-parameter:
  meaning: A constructor declares the enclosing instance as its receiver parameter.
  cure: Remove that parameter, which is there only to carry annotations.
  files:
    Shop.java: |
      class Shop {
          class Cart { Cart(Shop Shop.this) {} }
      }

shadows-import:
  meaning: As a top-level class it would hide, or clash with, a class that another file imports on demand.
  cure: Rename the class, or import the other one by its name in that file.
  flags: -t inner-to-top-level
  files:
    Shop.java: |
      class Shop { class List {} }
    Cart.java: |
      import java.util.*;
      class Cart { List<String> items; }

test-class:
  meaning: The class holds tests, and a test runner picks classes by how they are nested.
  cure: >-
    Mostly none is needed: JUnit's @Nested works only on an inner class. After a change by hand, check that the same
    tests run.
  files:
    Shop.java: |
      import org.junit.jupiter.api.Test;
      class Shop {
          class WhenEmpty {
              @Test void sellsNothing() {}
          }
      }

tied-to-inner:
  meaning: The class extends or creates another that stays an inner class.
  cure: Free the other class first, here with --allow api. `denest explain FILE:LINE` says why that one stays.
  files:
    Shop.java: |
      public class Shop {
          public class Cart {}
          class Trolley extends Cart {}
      }

tied-to-local:
  meaning: The class can move only with another local class, which needs its enclosing instance.
  cure: Hand the other class what it uses of the enclosing instance, as a local variable or a parameter.
  flags: -t local-to-static
  files:
    Shop.java: |
      class Shop {
          String date;
          Object stamp() {
              class Stamp {}
              class Dated extends Stamp { String text = date; }
              return new Dated();
          }
      }

type-annotation:
  meaning: >-
    What may be a type annotation stands before the outer class's name, where it is illegal for a static class.
  cure: Put the annotation right before the simple name of the inner class.
  files:
    Shop.java: |
      import java.lang.annotation.*;
      @Target(ElementType.TYPE_USE) @interface Checked {}
      class Form { class Field {} }
      class Shop { @Checked Form.Field field; }

type-parameters:
  meaning: The class uses a type parameter of an enclosing class.
  cure: Give --lift-type-params, which gives the class type parameters of its own.
  files:
    Shop.java: |
      class Shop<T> {
          class Slot { T item; }
      }

unwritable-name:
  meaning: Something that the changed code must name is hidden at that place.
  cure: Rename the variable or class that hides it.
  flags: -t local-to-static
  files:
    Shop.java: |
      class Shop {
          void open(String name) {
              class Sign { String text = name; }
              new Object() {
                  Object sign(String name) { return new Sign(); }
              };
          }
      }

waits:
  meaning: The class was to move after another, whose move could not be made.
  cure: Look at why the other class stays, with `denest explain FILE:LINE`, and run again when that is mended.
  words: >-
    Trolley extends Cart, and both are to leave Shop. If the result of Cart's move fails a check, Trolley stays too.

widening-changes-meaning:
  meaning: A private member would become package-private, and other code could then mean it in place of another.
  cure: Rename the private member.
  flags: -t inner-to-top-level --class Shop.Till
  files:
    Shop.java: |
      class Shop {
          private static void log(String text) {}
          static void log(Object any) {}
          static class Till { void open() { log("open"); } }
      }
    Cart.java: |
      class Cart { void fill() { Shop.log("full"); } }
