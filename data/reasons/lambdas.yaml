# Why a class does not become a lambda.

annotated:
  meaning: The method has an annotation that a lambda could not carry.
  cure: Remove the annotation if nothing reads it. Otherwise the class has to stay.
  files:
    Shop.java: |
      import java.lang.annotation.*;
      class Shop {
          @Retention(RetentionPolicy.RUNTIME) @interface Timed {}
          Runnable task = new Runnable() {
              @Timed public void run() {}
          };
      }

called-directly:
  meaning: The project may itself call the method that the subclass overrides.
  cure: Move the code into a method of its own, and call that from both places.
  flags: -t subclass-to-lambda
  files:
    Shop.java: |
      class Shop {
          void open() {
              Thread worker = new Thread() {
                  public void run() { System.gc(); }
              };
              worker.run();
          }
      }

class-initialization:
  meaning: Another thread may run the code while its class is being initialized, and a lambda would wait for that.
  cure: >-
    Start the thread after the class is initialized, outside static initializers. Until then a lambda can deadlock.
  files:
    Shop.java: |
      class Shop {
          static {
              new Thread(new Runnable() {
                  public void run() { System.gc(); }
              }).start();
          }
      }

constructor-prologue:
  meaning: Older versions of javac miscompile a lambda that creates a nested class in this(...) or super(...).
  cure: Build the argument in a method, and call that method in this(...) or super(...).
  files:
    Shop.java: |
      class Shop {
          int count;
          class Label { int number = count; }
          class Worker extends Thread {
              Worker() {
                  super(new Runnable() {
                      public void run() { new Label(); }
                  });
              }
          }
      }

differs-there:
  meaning: A name in the class would mean something else at the place where the class is created.
  cure: Rename the variable that hides the name there, or qualify the name in the class.
  flags: -t named-to-lambda
  files:
    Shop.java: |
      class Shop {
          String name;
          private class Greeter implements Runnable {
              public void run() { System.out.println(name); }
          }
          Runnable greeter(String name) { return new Greeter(); }
      }

documented:
  meaning: The class has Javadoc, or Javadoc links to it, and a lambda has no place for either.
  cure: Move the text to the method that creates the class, and remove the links.
  flags: -t named-to-lambda
  files:
    Shop.java: |
      class Shop {
          /** Frees memory at closing time. */
          private static class Sweeper implements Runnable {
              public void run() { System.gc(); }
          }
          Runnable sweeper() { return new Sweeper(); }
      }

enum-static:
  meaning: In an enum's constructor or instance initializer, a lambda may not use the enum's static fields.
  cure: Read the field through a static method.
  files:
    Shop.java: |
      enum Shop {
          MAIN;
          static int visits;
          final Runnable visit = new Runnable() {
              public void run() { visits++; }
          };
      }

extra-members:
  meaning: "The class declares more than a lambda or a plain object can hold: a field, another method or a type."
  cure: >-
    Move the extra members out. If the object needs them, it is a real class, and -t anonymous-to-static can name it.
  files:
    Shop.java: |
      class Shop {
          Runnable counter = new Runnable() {
              int count;
              public void run() { count++; }
          };
      }

forward-reference:
  meaning: A lambda in an initializer may not name a field that is not yet declared in full.
  cure: Declare that field first, or read it through a method.
  files:
    Shop.java: |
      class Shop {
          Runnable greet = new Runnable() {
              public void run() { System.out.println(name); }
          };
          final String name = "shop";
      }

generic-method:
  meaning: The interface's method has type parameters of its own, which a lambda cannot declare.
  cure: >-
    Move the body into a generic method and use a method reference, or put the type parameter on the interface.
  files:
    Shop.java: |
      class Shop {
          interface Picker { <T> T pick(T a, T b); }
          Picker first = new Picker() {
              public <T> T pick(T a, T b) { return a; }
          };
      }

inherited-name:
  meaning: The body uses a name that it inherits, and a lambda could not reach it through the supertype's name.
  cure: Qualify the name yourself, and rename whatever hides the supertype's name at that place.
  files:
    Shop.java: |
      interface Task extends Runnable { int LIMIT = 3; }
      class Shop {
          Runnable open(String Task) {
              return new Task() {
                  public void run() { System.out.println(LIMIT); }
              };
          }
      }

javadoc:
  meaning: The method has Javadoc with tags, which a lambda has no place for.
  cure: Turn the Javadoc into a plain comment, or move it to the interface.
  files:
    Shop.java: |
      class Shop {
          Comparable<String> order = new Comparable<String>() {
              /** @return 0, as all names rank alike */
              public int compareTo(String name) { return 0; }
          };
      }

local-class-clash:
  meaning: The body declares a local class whose name is taken in the method around it.
  cure: Rename one of the two classes.
  files:
    Shop.java: |
      class Shop {
          Runnable open() {
              class Note {}
              return new Runnable() {
                  public void run() { class Note {} }
              };
          }
      }

method-only-annotation:
  meaning: An annotation acts only on methods, so a lambda would lose the code that it adds.
  cure: Write the check by hand, as with Objects.requireNonNull, and remove the annotation.
  files:
    Shop.java: |
      import java.util.function.Consumer;
      import lombok.NonNull;
      class Shop {
          Consumer<String> greet = new Consumer<String>() {
              public void accept(@NonNull String name) {}
          };
      }

narrower-signature:
  meaning: >-
    The method returns or throws something narrower than the interface's does, and the code around it relies on that.
  cure: >-
    Give the object the interface's type, as by assigning it to a variable of that type, and mend what then fails.
  files:
    Shop.java: |
      import java.util.concurrent.Callable;
      class Shop {
          static <T> T same(T value) { return value; }
          int one = same(new Callable<Integer>() {
              public Integer call() { return 1; } // throws nothing
          }).call();
      }

no-target:
  meaning: A lambda cannot stand in this place, even with a cast.
  cure: Assign the object to a variable of the interface's type, and use the variable.
  files:
    Shop.java: |
      class Shop {
          void open() {
              new Runnable() {
                  public void run() {}
              };
          }
      }

other-constructor:
  meaning: No constructor of the class takes a lambda beside the arguments that are given.
  cure: Drop the argument that the override makes useless.
  flags: -t subclass-to-lambda
  files:
    Shop.java: |
      class Shop {
          Thread worker(Runnable unused) {
              return new Thread(unused) {
                  public void run() { System.gc(); }
              };
          }
      }

reflected-generics:
  meaning: A framework reads type arguments from the object's class, and a lambda has none.
  cure: >-
    Keep the class, or register a lambda by hand through a method of the framework that takes the types as arguments.
  files:
    Shop.java: |
      import org.springframework.core.convert.converter.Converter;
      class Shop {
          Converter<String, Long> ids = new Converter<String, Long>() {
              public Long convert(String id) { return Long.valueOf(id); }
          };
      }
    Converter.java: |
      package org.springframework.core.convert.converter; // as in Spring's jar
      public interface Converter<S, T> { T convert(S source); }

release:
  meaning: The code is compiled for a release before Java 8, which has no lambdas.
  cure: Raise the release in the build. If denest read it wrongly, give --release.
  flags: --release 7
  files:
    Shop.java: |
      class Shop {
          Runnable task = new Runnable() {
              public void run() {}
          };
      }

synchronized-method:
  meaning: The method is synchronized or strictfp, which a lambda cannot be.
  cure: Use a synchronized block on a lock object of your own. From Java 17 on, strictfp can simply go.
  files:
    Shop.java: |
      class Shop {
          int count;
          Runnable add = new Runnable() {
              public synchronized void run() { count++; }
          };
      }

unassigned-final:
  meaning: A lambda may not read a final field before the constructor has assigned it.
  cure: Create the object in the constructor after the assignment, or read the field through a method.
  files:
    Shop.java: |
      class Shop {
          final String name;
          Runnable greet = new Runnable() {
              public void run() { System.out.println(name); }
          };
          Shop(String name) { this.name = name; }
      }

uses-own-instance:
  meaning: >-
    The body refers to the object itself, through this, super or an inherited method, which a lambda cannot do.
  cure: If the enclosing object was meant, qualify the use with its class. Otherwise the class has to stay.
  files:
    Shop.java: |
      class Shop {
          java.util.Queue<Runnable> queue;
          Runnable again = new Runnable() {
              public void run() { queue.add(this); }
          };
      }
