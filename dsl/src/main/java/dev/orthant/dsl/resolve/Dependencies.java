package dev.orthant.dsl.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Which declarations mention which. No walk here recurses, since a chain may be very long. */
public final class Dependencies {
  private final Map<String, Set<String>> mentions;
  private final Map<String, List<String>> users = new HashMap<>();
  private final Map<String, List<String>> cycleOf = new HashMap<>();

  Dependencies(Map<String, Set<String>> mentions) {
    this.mentions = mentions;
    for (Map.Entry<String, Set<String>> entry : mentions.entrySet()) {
      for (String mentioned : entry.getValue()) {
        List<String> list = users.get(mentioned);
        if (list == null) {
          list = new ArrayList<>(2);
          users.put(mentioned, list);
        }
        list.add(entry.getKey());
      }
    }
  }

  /** Whether a name depends on itself, directly or through others. */
  public boolean isRecursive(String name) {
    return cycleOf.containsKey(name);
  }

  /** The names that both depend on one and are depended on by it. */
  public List<String> cycle(String name) {
    return cycleOf.getOrDefault(name, List.of());
  }

  /** The names that depend on one, directly or through others. */
  public Set<String> dependents(String name) {
    Set<String> found = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(name));
    while (!open.isEmpty()) {
      for (String user : users.getOrDefault(open.pop(), List.of())) {
        if (found.add(user)) {
          open.push(user);
        }
      }
    }
    return found;
  }

  /** Finds the groups of names that depend on each other, by Kosaraju's two passes. */
  List<List<String>> cycles(Collection<String> names) {
    List<List<String>> cycles = new ArrayList<>();
    Set<String> placed = new HashSet<>();
    for (String root : byFinishLastFirst(names)) {
      if (!placed.add(root)) {
        continue;
      }
      List<String> group = new ArrayList<>(List.of(root));
      for (int next = 0; next < group.size(); next++) {
        for (String user : users.getOrDefault(group.get(next), List.of())) {
          if (placed.add(user)) {
            group.add(user);
          }
        }
      }
      if (group.size() > 1 || mentionsOf(root).contains(root)) {
        cycles.add(group);
        for (String name : group) {
          cycleOf.put(name, group);
        }
      }
    }
    return cycles;
  }

  private Deque<String> byFinishLastFirst(Collection<String> names) {
    Deque<String> finished = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Deque<String> path = new ArrayDeque<>();
    Deque<Iterator<String>> rest = new ArrayDeque<>();
    rest.add(names.iterator());
    while (!path.isEmpty() || rest.element().hasNext()) {
      if (rest.element().hasNext()) {
        String name = rest.element().next();
        if (seen.add(name)) {
          path.push(name);
          rest.push(mentionsOf(name).iterator());
        }
      } else {
        rest.pop();
        finished.push(path.pop());
      }
    }
    return finished;
  }

  /** A loop within a group: each name mentions the next, and the last mentions the first. */
  List<String> loop(List<String> group) {
    Set<String> members = new HashSet<>(group);
    Set<String> walked = new LinkedHashSet<>();
    String name = group.get(0);
    while (walked.add(name)) {
      TreeSet<String> onward = new TreeSet<>(mentionsOf(name));
      onward.retainAll(members);
      name = onward.first();
    }
    List<String> path = new ArrayList<>(walked);
    return path.subList(path.indexOf(name), path.size());
  }

  private Set<String> mentionsOf(String name) {
    return mentions.getOrDefault(name, Set.of());
  }
}
