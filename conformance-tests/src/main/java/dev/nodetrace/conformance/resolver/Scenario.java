package dev.nodetrace.conformance.resolver;

import java.util.List;

/** A tree, and the requests that are made in it. */
record Scenario(String name, CaseTree tree, List<Query> queries) {}
