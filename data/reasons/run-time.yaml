# What a running program could notice of a change that compiles.

binary-name:
  meaning: Removing the class would renumber another whose compiled name, such as Shop$2, the project spells out.
  cure: Give the other class a name, and use that name.
  files:
    Shop.java: |
      class Shop {
          Runnable task = new Runnable() {
              public void run() {}
          };
          Object plugin = new Object() {};
          String pluginClass = "Shop$2";
      }

class-inspected:
  meaning: The project reads the object's class, which would be another after the change.
  cure: Give --allow reflection if the class or its name may change.
  files:
    Shop.java: |
      class Shop {
          boolean isAnonymous() {
              Runnable task = new Runnable() {
                  public void run() {}
              };
              return task.getClass().isAnonymousClass();
          }
      }

identity:
  meaning: >-
    The project tells these objects apart or holds them weakly, but a lambda that captures nothing is one object for
    ever.
  cure: Give --allow identity if one shared object will do.
  files:
    Shop.java: |
      import java.util.*;
      class Shop {
          Set<Runnable> tickets = new HashSet<>();
          void draw() {
              tickets.add(new Runnable() { // each call adds one more
                  public void run() {}
              });
          }
      }

keeps-outer-alive:
  meaning: The object keeps its outer object from being collected, and the project watches for that.
  cure: Hold the outer object in a field of your own if it has to live as long, and then make the change by hand.
  files:
    Shop.java: |
      class Shop {
          class Receipt {}
          Receipt sell() { return new Receipt(); }
          protected void finalize() { System.out.println("closed"); }
      }

lost-track:
  meaning: The object goes where denest cannot follow it, and its class or its identity may matter there.
  cure: >-
    If nothing there cares, give the flag that the skip names: --allow identity,reflection or just one of the two.
    Where the cause is a missing library, --ask-build or --classpath helps.
  files:
    Shop.java: |
      class Shop {
          void open(java.lang.reflect.Method register) throws Exception {
              Runnable task = new Runnable() {
                  public void run() {}
              };
              register.invoke(null, task);
          }
      }

name-read:
  meaning: The project reads the full name of the class, which would change.
  cure: Give --allow reflection if nothing stores the name or compares it with a fixed text.
  flags: -t inner-to-top-level --class Shop.Codec
  files:
    Shop.java: |
      class Shop {
          static class Codec {}
          String key = Codec.class.getName();
      }

named-elsewhere:
  meaning: A string, or a file that denest cannot rewrite, names the class.
  cure: Make the change by hand, in the class and in that place together.
  files:
    Shop.java: |
      class Shop { class Cart {} }
    beans.xml: |
      <bean class="Shop$Cart"/>

reflected-signature:
  meaning: A generic signature that names the class would change, and reflection reads it.
  cure: Check that the reader copes with the new signature, and then make the change by hand.
  files:
    Shop.java: |
      class Shelf<T> { class Slot {} }
      class Shop {
          Shelf<String>.Slot slot;
          Object type() throws Exception {
              return Shop.class.getDeclaredField("slot").getGenericType();
          }
      }

reflection:
  meaning: Reflection may read the constructors, fields or nesting of the class, which would change.
  cure: >-
    Adapt the code that reads them, and make the change by hand. Where the skip names --allow reflection, that takes
    the risk.
  files:
    Shop.java: |
      class Shop {
          class Cart {}
          Object maker() throws Exception {
              return Cart.class.getDeclaredConstructor(Shop.class);
          }
      }

renumbers-serializable:
  meaning: Removing the class would rename another class or lambda that is serialized.
  cure: Give --allow serialization if no stored data holds that one.
  files:
    Shop.java: |
      class Shop {
          Runnable task = new Runnable() {
              public void run() {}
          };
          Object token = new java.io.Serializable() {}; // stored as Shop$2
      }

serial-version:
  meaning: A serializable class declares no serialVersionUID, and the computed one would change.
  cure: >-
    Declare the serialVersionUID that the JDK's serialver prints for it now. If no data is stored, give --allow
    serialization.
  files:
    Shop.java: |
      class Shop implements java.io.Serializable {
          private int count; // before Java 11, reached through a hidden method
          Runnable adder() {
              return new Runnable() {
                  public void run() { count++; }
              };
          }
      }

serializable:
  meaning: The object can be serialized, and its serialized form would change.
  cure: Give --allow serialization if no stored data, and no program of another version, has the old form.
  files:
    Shop.java: |
      class Shop {
          interface Task extends Runnable, java.io.Serializable {}
          static Task task = new Task() {
              public void run() {}
          };
      }
