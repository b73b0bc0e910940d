# yaml-language-server: $schema=../../schemas/rules.schema.json
# Guava's helpers that the JDK has too. Run it while Guava is still on the class path.
#
# Left out, as the JDK's twin acts differently: the immutable collections (contains(null) throws, and sets and maps
# lose their order), Joiner (it refuses nulls), and Sets.newHashSet(a, b) (another capacity gives another order).
imports:
  - java.nio.charset.StandardCharsets
  - java.util.*
  - java.util.concurrent.*
  - com.google.common.base.Charsets
  - com.google.common.base.MoreObjects
  - com.google.common.base.Preconditions
  - com.google.common.base.Strings
  - com.google.common.collect.Lists
  - com.google.common.collect.Maps
  - com.google.common.collect.Sets
rules:
  # Lists
  - name: array-list
    match: Lists.newArrayList()
    replace: new ArrayList<>()
  - name: array-list-copy
    match: Lists.newArrayList($items)
    where: { $items: Collection }
    replace: new ArrayList<>($items)
  - name: array-list-of
    match: Lists.newArrayList($items...)
    where: { $items: { parameter: "Object[]" } }
    replace: new ArrayList<>(Arrays.asList($items...))
  - name: array-list-with-capacity
    match: Lists.newArrayListWithCapacity($size)
    replace: new ArrayList<>($size)
  - name: linked-list
    match: Lists.newLinkedList()
    replace: new LinkedList<>()
  - name: linked-list-copy
    match: Lists.newLinkedList($items)
    where: { $items: Collection }
    replace: new LinkedList<>($items)
  - name: copy-on-write-list
    match: Lists.newCopyOnWriteArrayList()
    replace: new CopyOnWriteArrayList<>()

  # Sets
  - name: hash-set
    match: Sets.newHashSet()
    replace: new HashSet<>()
  - name: hash-set-copy
    match: Sets.newHashSet($items)
    where: { $items: Collection }
    replace: new HashSet<>($items)
  - name: linked-hash-set
    match: Sets.newLinkedHashSet()
    replace: new LinkedHashSet<>()
  - name: linked-hash-set-copy
    match: Sets.newLinkedHashSet($items)
    where: { $items: Collection }
    replace: new LinkedHashSet<>($items)
  - name: tree-set
    match: Sets.newTreeSet()
    replace: new TreeSet<>()
  - name: concurrent-set
    match: Sets.newConcurrentHashSet()
    replace: ConcurrentHashMap.newKeySet()

  # Maps
  - name: hash-map
    match: Maps.newHashMap($map...)
    replace: new HashMap<>($map...)
  - name: linked-hash-map
    match: Maps.newLinkedHashMap($map...)
    replace: new LinkedHashMap<>($map...)
  - name: tree-map
    match: Maps.newTreeMap($order...)
    replace: new TreeMap<>($order...)
  - name: enum-map
    match: Maps.newEnumMap($keys)
    replace: new EnumMap<>($keys)
  - name: identity-map
    match: Maps.newIdentityHashMap()
    replace: new IdentityHashMap<>()
  - name: concurrent-map
    match: Maps.newConcurrentMap()
    replace: new ConcurrentHashMap<>()

  # Objects
  - name: equals
    match: com.google.common.base.Objects.equal($a, $b)
    replace: Objects.equals($a, $b)
  - name: hash
    match: com.google.common.base.Objects.hashCode($values...)
    replace: Objects.hash($values...)
  - name: require-non-null
    match: Preconditions.checkNotNull($value)
    replace: Objects.requireNonNull($value)
  - name: require-non-null-with-message
    match: Preconditions.checkNotNull($value, $message)
    where: { $message: String }
    replace: Objects.requireNonNull($value, $message)
  - name: first-non-null
    match: MoreObjects.firstNonNull($first, $second)
    replace: Objects.requireNonNullElse($first, $second)
    minRelease: 9

  # Text
  - name: charset
    match: Charsets.$name
    replace: StandardCharsets.$name
  - name: null-to-empty
    match: Strings.nullToEmpty($text)
    replace: Objects.toString($text, "")
  - name: repeat
    match: Strings.repeat($text, $count)
    replace: $text.repeat($count)
    minRelease: 11
