package dev.nodetrace.internal.start;

/**
 * The flags of Node v20.20.2, v22.24.0, v24.24.0, v26.15.1.
 *
 * <p>.ci/node-flags.mjs writes this file. It is no resource, since opening the jar for one would
 * cost a small trace several milliseconds.
 */
final class NodeFlagTable {
  static final String WITH_VALUE =
      """
       --allow-fs-read --allow-fs-write --bench-isolation --bench-name-pattern --bench-reporter \
       --bench-reporter-destination --bench-samples --bench-warmup --build-sea \
       --build-snapshot-config --conditions --config-file --cpu-prof-dir --cpu-prof-interval \
       --cpu-prof-name --debug-port --diagnostic-dir --disable-proto --disable-warning \
       --dns-result-order --env-file --env-file-if-exists --eval --experimental-config-file \
       --experimental-default-config-file --experimental-default-type --experimental-loader \
       --experimental-package-map --experimental-policy --experimental-sea-config \
       --experimental-test-isolation --experimental-test-tag-filter --heap-prof-dir \
       --heap-prof-interval --heap-prof-name --heapsnapshot-near-heap-limit \
       --heapsnapshot-signal --icu-data-dir --import --input-type --inspect-port \
       --inspect-publish-uid --loader --localstorage-file --max-http-header-size \
       --max-old-space-size-percentage --network-family-autoselection-attempt-timeout \
       --openssl-config --policy-integrity --process-timeout --redirect-warnings --report-dir \
       --report-directory --report-filename --report-signal --require --run --secure-heap \
       --secure-heap-min --security-revert --security-reverts --snapshot-blob \
       --test-concurrency --test-coverage-branches --test-coverage-exclude \
       --test-coverage-functions --test-coverage-include --test-coverage-lines \
       --test-global-setup --test-isolation --test-name-pattern --test-random-seed \
       --test-reporter --test-reporter-destination --test-rerun-failures --test-shard \
       --test-skip-pattern --test-timeout --title --tls-cipher-list --tls-keylog \
       --trace-event-categories --trace-event-file-pattern --trace-require-module \
       --unhandled-rejections --use-largepages --v8-pool-size --vfs-load --watch-kill-signal \
       --watch-path -C -e -pe -r \
      """;

  static final String WITHOUT_VALUE =
      """
       --abort-on-uncaught-exception --addons --allow-addons --allow-child-process --allow-ffi \
       --allow-fs-vfs --allow-inspector --allow-net --allow-openssl-store --allow-wasi \
       --allow-worker --async-context-frame --bench --build-snapshot --check --completion-bash \
       --cpu-prof --debug --debug-arraybuffer-allocations --debug-brk --deprecation \
       --disable-sigusr1 --disable-wasm-trap-handler --disallow-code-generation-from-strings \
       --enable-etw-stack-walking --enable-fips --enable-fips-indicator-events \
       --enable-network-family-autoselection --enable-source-maps --entry-url \
       --es-module-specifier-resolution --experimental-abortcontroller \
       --experimental-addon-modules --experimental-async-context-frame --experimental-bench \
       --experimental-detect-module --experimental-dtls --experimental-eventsource \
       --experimental-fetch --experimental-ffi --experimental-global-customevent \
       --experimental-global-navigator --experimental-global-webcrypto \
       --experimental-import-meta-resolve --experimental-import-text \
       --experimental-inspector-network-resource --experimental-json-modules \
       --experimental-modules --experimental-network-imports --experimental-network-inspection \
       --experimental-permission --experimental-print-required-tla --experimental-quic \
       --experimental-repl-await --experimental-report --experimental-require-module \
       --experimental-shadow-realm --experimental-specifier-resolution --experimental-sqlite \
       --experimental-storage-inspection --experimental-stream-iter \
       --experimental-strip-private-modules --experimental-strip-types \
       --experimental-test-coverage --experimental-test-module-mocks \
       --experimental-test-snapshots --experimental-top-level-await \
       --experimental-transform-types --experimental-vfs --experimental-vm-modules \
       --experimental-wasi-unstable-preview1 --experimental-wasm-modules \
       --experimental-web-worker --experimental-websocket --experimental-webstorage \
       --experimental-worker --experimental-worker-inspection --expose-gc --expose-internals \
       --extra-info-on-fatal-exception --force-async-hooks-checks --force-context-aware \
       --force-fips --force-node-api-uncaught-exceptions-policy --frozen-intrinsics \
       --global-search-paths --harmony-shadow-realm --heap-prof --help --http-parser \
       --huge-max-old-generation-size --insecure-http-parser --inspect --inspect-brk \
       --inspect-brk-node --inspect-wait --interactive --interpreted-frames-native-stack \
       --jitless --max-heap-size --max-old-space-size --max-semi-space-size --napi-modules \
       --network-family-autoselection --node-memory-debug --node-snapshot \
       --openssl-legacy-provider --openssl-shared-config --pending-deprecation \
       --perf-basic-prof --perf-basic-prof-only-functions --perf-prof \
       --perf-prof-unwinding-info --permission --permission-audit --preserve-symlinks \
       --preserve-symlinks-main --print --prof --prof-process --report-compact \
       --report-exclude-env --report-exclude-network --report-on-fatalerror \
       --report-on-process-timeout --report-on-signal --report-uncaught-exception \
       --require-module --stack-trace-limit --strip-types --test --test-coverage-include-all \
       --test-forbid-only --test-force-exit --test-only --test-randomize --test-udp-no-try-send \
       --test-update-snapshots --throw-deprecation --tls-max-v1.2 --tls-max-v1.3 --tls-min-v1.0 \
       --tls-min-v1.1 --tls-min-v1.2 --tls-min-v1.3 --trace-atomics-wait --trace-deprecation \
       --trace-env --trace-env-js-stack --trace-env-native-stack --trace-events-enabled \
       --trace-exit --trace-promises --trace-sigint --trace-sync-io --trace-tls \
       --trace-uncaught --trace-warnings --track-heap-objects --use-bundled-ca --use-env-proxy \
       --use-openssl-ca --use-system-ca --v8-options --verify-base-objects --version --warnings \
       --watch --watch-preserve-output --webstorage --worker-snapshot --zero-fill-buffers -c -h \
       -i -p -v \
      """;

  static final String OF_V8 =
      """
       abort-on-bad-builtin-profile-data abort-on-contradictory-flags abort-on-far-code-range \
       abort-on-uncaught-exception additive-safe-int-feedback adjust-os-scheduling-parameters \
       allocation-buffer-parking allocation-site-pretenuring allocation-site-tracking \
       allow-allocation-in-fast-api-call allow-natives-for-differential-fuzzing \
       allow-natives-syntax allow-overwriting-for-next-flag allow-unsafe-function-constructor \
       always-osr always-osr-from-maglev always-sparkplug always-turbofan \
       always-use-string-forwarding-table analyze-environment-liveness arm-arch \
       asm-wasm-lazy-compilation assert-types async-stack-traces baseline-batch-compilation \
       baseline-batch-compilation-threshold battery-saver-mode better-code-range-allocation \
       black-allocated-pages builtin-subclassing builtins-effects-src builtins-in-stack-traces \
       bytecode-compiler-ablation-amount bytecode-old-age bytecode-old-time \
       bytecode-size-allowance-per-tick cache-property-key-string-adds \
       cache-prototype-transitions cet-compatible check-handle-count \
       clear-exceptions-on-js-entry clear-free-memory clone-object-sidestep-transitions \
       code-comments code-stats compact compact-code-space compact-code-space-with-stack \
       compact-on-every-full-gc compact-with-stack compaction-max-evacuated-bytes-mb \
       compaction-max-evacuated-bytes-mb-for-optimize-memory \
       compaction-max-evacuated-bytes-mb-for-reduce-memory \
       compaction-target-fragmentation-percent-for-optimize-memory \
       compaction-target-fragmentation-percent-for-reduce-memory compilation-cache \
       compile-hints-magic concurrent-array-buffer-sweeping concurrent-builtin-generation \
       concurrent-cache-deserialization concurrent-maglev-high-priority-threads \
       concurrent-maglev-max-threads concurrent-marking \
       concurrent-marking-high-priority-threads concurrent-marking-max-worker-num \
       concurrent-minor-mc-marking concurrent-minor-ms-marking concurrent-osr \
       concurrent-recompilation concurrent-recompilation-delay \
       concurrent-recompilation-front-running concurrent-recompilation-queue-length \
       concurrent-sparkplug concurrent-sparkplug-high-priority-threads \
       concurrent-sparkplug-max-threads concurrent-sweeping concurrent-turbo-tracing \
       concurrent-turbofan-max-threads conservative-stack-scanning const-tracking-let \
       correctness-fuzzer-suppressions cppgc-random-gc-interval cppgc-young-generation \
       cppheap-concurrent-marking cppheap-incremental-marking cpu-profiler-sampling-interval \
       crash-on-aborted-evacuation csa-trap-on-node debug-code decommit-pooled-pages \
       deduplicate-heap-number-requests default-to-experimental-regexp-engine \
       deopt-every-n-times deopt-to-baseline detailed-error-stack-trace detailed-line-info \
       detect-ineffective-gcs-near-heap-limit dict-property-const-tracking direct-handle \
       direct-local disable-abortjs disable-old-api-accessors disable-optimizing-compilers \
       disable-write-barriers disallow-code-generation-from-strings disallow-unsafe-flags \
       double-string-cache-size dump-allocations-digest-at-alloc dump-builtins-hashes-to-file \
       dump-wasm-module dump-wasm-module-path efficiency-mode efficiency-mode-delay-turbofan \
       efficiency-mode-delay-turbofan-multiply efficiency-mode-disable-turbofan \
       efficiency-mode-for-tiering-heuristics embedded-src embedded-variant \
       embedder-instance-types empty-context-extension-dep enable-32dregs \
       enable-allocation-failures-optimize-memory \
       enable-allocation-failures-optimize-memory-ignoring-priority enable-allocation-folding \
       enable-armv7 enable-armv8 enable-avx enable-avx-vnni enable-avx-vnni-int8 enable-avx2 \
       enable-bmi1 enable-bmi2 enable-bytecode-compiler-ablation \
       enable-enumerated-keyed-access-bytecode enable-etw-by-custom-filter-only \
       enable-etw-stack-walking enable-experimental-regexp-engine \
       enable-experimental-regexp-engine-on-excessive-backtracks enable-f16c enable-fma3 \
       enable-lazy-source-positions enable-lzcnt enable-neon enable-parser-ablation \
       enable-popcnt enable-preparser-ablation enable-regexp-unaligned-accesses enable-sahf \
       enable-sealed-frozen-elements-kind enable-sharedarraybuffer-per-context \
       enable-slow-asserts enable-source-at-csa-bind enable-sse3 enable-sse4-1 enable-sse4-2 \
       enable-ssse3 enable-sudiv enable-testing-opcode-in-wasm enable-third-party-heap \
       enable-unconditional-write-barriers enable-vfp3 enable-wasm-arm64-generic-wrapper \
       ephemeron-fixpoint-iterations etw-trace-debug exit-on-contradictory-flags experimental \
       experimental-embedder-instance-types experimental-flush-embedded-blob-icache \
       experimental-fuzzing experimental-regexp-engine-capture-group-opt \
       experimental-regexp-engine-capture-group-opt-max-memory-usage \
       experimental-report-exceptions-from-callbacks experimental-stack-trace-frames \
       experimental-value-unavailable experimental-wasm-acquire-release \
       experimental-wasm-assume-ref-cast-succeeds experimental-wasm-branch-hinting \
       experimental-wasm-compilation-hints experimental-wasm-custom-descriptors \
       experimental-wasm-exnref experimental-wasm-extended-const experimental-wasm-fp16 \
       experimental-wasm-gc experimental-wasm-growable-stacks \
       experimental-wasm-imported-strings experimental-wasm-imported-strings-utf8 \
       experimental-wasm-inlining experimental-wasm-instruction-tracing \
       experimental-wasm-js-inlining experimental-wasm-js-interop experimental-wasm-jspi \
       experimental-wasm-legacy-eh experimental-wasm-memory-control experimental-wasm-memory64 \
       experimental-wasm-multi-memory experimental-wasm-pgo-from-file \
       experimental-wasm-pgo-to-file experimental-wasm-rab-integration \
       experimental-wasm-ref-cast-nop experimental-wasm-relaxed-simd \
       experimental-wasm-return-call experimental-wasm-revectorize experimental-wasm-shared \
       experimental-wasm-skip-bounds-checks experimental-wasm-skip-null-checks \
       experimental-wasm-stack-switching experimental-wasm-stringref \
       experimental-wasm-type-reflection experimental-wasm-typed-funcref \
       experimental-wasm-wasmfx expose-async-hooks expose-cputracemark-as \
       expose-externalize-string expose-gc expose-gc-as expose-ignition-statistics \
       expose-inspector-scripts expose-memory-corruption-api expose-statistics \
       expose-trigger-failure expose-wasm extensible-ro-snapshot \
       external-memory-accounted-in-global-limit external-memory-max-growing-factor \
       external-memory-max-reasonable-size fast-api-allow-float-in-sim fast-forward-schedule \
       fast-map-update fast-properties-soft-limit feedback-normalization \
       fixed-array-bounds-checks fixed-margin-for-input-handling flush-baseline-code \
       flush-bytecode flush-code-based-on-tab-visibility flush-code-based-on-time \
       flush-liftoff-code for-of-optimization force-emit-interrupt-budget-checks \
       force-long-branches force-marking-deque-overflows force-memory-protection-keys \
       force-slow-path freeze-flags-after-init function-context-cells \
       function-context-cells-max-size future fuzzer-gc-analysis fuzzer-random-seed fuzzing \
       fuzzing-and-concurrent-recompilation gc-experiment-less-compaction gc-fake-mmap \
       gc-global gc-interval gc-memory-reducer-start-delay-ms gc-speed-uses-counters gc-stats \
       gc-verbose gdbjit gdbjit-dump gdbjit-dump-filter gdbjit-full global-ic-updated-flag \
       handle-weak-ref-weakly-in-minor-gc hard-abort harmony harmony-array-from-async \
       harmony-array-grouping harmony-atomics harmony-change-array-by-copy \
       harmony-import-assertions harmony-import-attributes harmony-intl-best-fit-matcher \
       harmony-intl-duration-format harmony-intl-locale-info-func harmony-intl-number-format-v3 \
       harmony-iterator-helpers harmony-json-parse-with-source harmony-rab-gsab \
       harmony-rab-gsab-transfer harmony-regexp-unicode-sets \
       harmony-remove-intl-locale-info-getters harmony-set-methods harmony-shadow-realm \
       harmony-sharedarraybuffer harmony-shipping harmony-struct harmony-symbol-as-weakmap-key \
       harmony-temporal harmony-weak-refs-with-cleanup-some hash-seed heap-growing-percent \
       heap-profiler-show-hidden-objects heap-profiler-trace-objects \
       heap-profiler-use-embedder-graph heap-snapshot-on-gc heap-snapshot-on-oom \
       heap-snapshot-path heap-snapshot-string-limit help high-end-android \
       high-end-android-physical-memory-threshold histogram-interval hole-fuzzing \
       huge-max-old-generation-size icu-british-remove-full-weekday-comma \
       icu-datetime-compat-lang icu-default-italian-number-grouping-always icu-timezone-data \
       idle-gc-on-context-disposal ignition-elide-noneffectful-bytecodes \
       ignition-elide-redundant-tdz-checks ignition-filter-expression-positions ignition-reo \
       ignition-share-named-property-feedback incremental-marking \
       incremental-marking-bailout-when-ahead-of-schedule \
       incremental-marking-for-gc-in-background incremental-marking-hard-trigger \
       incremental-marking-soft-trigger incremental-marking-start-user-visible \
       incremental-marking-task incremental-marking-task-delay-ms \
       incremental-marking-unified-schedule incremental-marking-wrappers \
       ineffective-gc-includes-global ineffective-gc-mutator-utilization-threshold \
       ineffective-gc-size-threshold ineffective-gcs-forces-last-resort initial-heap-size \
       initial-old-space-size initial-shared-heap-size inline-date-accessors inline-new \
       inspector-live-edit intel-jcc-erratum-mitigation internalize-on-the-fly \
       interpreted-frames-native-stack interrupt-budget \
       interrupt-budget-factor-for-feedback-allocation interrupt-budget-for-feedback-allocation \
       invocation-count-for-early-optimization invocation-count-for-feedback-allocation \
       invocation-count-for-maglev invocation-count-for-maglev-osr \
       invocation-count-for-maglev-with-delay invocation-count-for-osr \
       invocation-count-for-turbofan is-standalone-d8-shell isolate-script-cache-ageing \
       jit-fuzzing jitless js-atomics-pause js-base-64 js-decorators js-defer-import-eval \
       js-error-iserror js-esm-ns-reexport js-explicit-resource-management js-float16array \
       js-immutable-arraybuffer js-intl-locale-variants js-iterator-sequencing \
       js-nonextensible-applies-to-private js-promise-try js-regexp-duplicate-named-groups \
       js-regexp-escape js-regexp-modifiers js-shipping js-source-phase-imports js-staging \
       js-sum-precise js-upsert json-stringify-fast-path large-page-pool late-heap-limit-check \
       lazy lazy-compile-dispatcher lazy-compile-dispatcher-max-threads lazy-eval \
       lazy-feedback-allocation lazy-new-space-shrinking lazy-streaming liftoff liftoff-only \
       lite-mode ll-prof local-off-stack-check log log-all log-code log-code-disassemble \
       log-colour log-deopt log-feedback-vector log-function-events log-ic \
       log-internal-timer-events log-maps log-maps-details log-or-trace-osr log-source-code \
       log-source-position log-timer-events logfile logfile-per-isolate maglev \
       maglev-allocation-folding maglev-as-top-tier maglev-assert maglev-assert-stack-size \
       maglev-assert-types maglev-break-on-entry maglev-build-code-on-background \
       maglev-cons-string-elision maglev-cse maglev-deopt-data-on-background \
       maglev-destroy-on-background maglev-escape-analysis maglev-filter \
       maglev-function-context-specialization maglev-future \
       maglev-hoist-osr-value-phi-untagging maglev-increase-budget-forward-jump \
       maglev-inline-api-calls maglev-inline-date-accessors maglev-inlining \
       maglev-inlining-following-eager-order maglev-licm maglev-loop-peeling \
       maglev-loop-peeling-max-size maglev-loop-peeling-max-size-cumulative \
       maglev-loop-peeling-only-trivial maglev-max-small-graph-size maglev-non-eager-inlining \
       maglev-object-tracking maglev-optimistic-peeled-loops maglev-osr maglev-overwrite-budget \
       maglev-overwrite-osr-budget maglev-poly-calls maglev-pretenure-store-values \
       maglev-print-bytecode maglev-print-feedback maglev-print-filter maglev-print-inlined \
       maglev-print-provenance maglev-range-analysis maglev-range-verification \
       maglev-reuse-stack-slots maglev-skip-migration-check-for-polymorphic-access \
       maglev-speculative-hoist-phi-untagging maglev-stats maglev-stats-nvp \
       maglev-truncated-int32-phis maglev-truncation maglev-untagged-phis managed-zone-memory \
       managed-zone-memory-for-isolate-independent-memory \
       manual-evacuation-candidates-selection map-counters max-bytecode-size-for-early-opt \
       max-fast-properties max-heap-size max-inlined-bytecode-size \
       max-inlined-bytecode-size-absolute max-inlined-bytecode-size-cumulative \
       max-inlined-bytecode-size-small max-inlined-bytecode-size-small-total \
       max-inlined-bytecode-size-small-with-heapnum-in-out max-large-page-pool-size max-lazy \
       max-maglev-eager-inlined-bytecode-size max-maglev-hard-inline-depth \
       max-maglev-inline-depth max-maglev-inlined-bytecode-size \
       max-maglev-inlined-bytecode-size-cumulative max-maglev-inlined-bytecode-size-small \
       max-maglev-inlined-bytecode-size-small-total \
       max-maglev-inlined-bytecode-size-small-with-heapnum-in-out max-old-space-size max-opt \
       max-optimized-bytecode-size max-semi-space-size max-serializer-nesting \
       max-shared-heap-size max-stack-trace-source-length \
       max-turbolev-eager-inlined-bytecode-size max-turbolev-inline-depth \
       max-valid-polymorphic-map-count max-wasm-functions mcpu mega-dom-ic memory-balancer \
       memory-balancer-c-value memory-pool memory-pool-release-before-memory-pressure-gcs \
       memory-pool-release-on-malloc-failures memory-pool-share-memory-on-teardown \
       memory-pool-timeout memory-protection-keys memory-reducer memory-reducer-delay-ms \
       memory-reducer-favors-memory memory-reducer-for-small-heaps memory-reducer-gc-count \
       memory-reducer-respects-frozen-state memory-reducer-single-gc memory-saver-mode \
       merge-background-deserialized-script-with-compilation-cache min-inlining-frequency \
       min-maglev-inlining-frequency min-semi-space-size minimum-invocations-after-ic-update \
       minimum-invocations-before-optimization minor-gc-task minor-gc-task-trigger \
       minor-gc-task-with-lower-priority minor-mc minor-mc-trace-fragmentation minor-ms \
       minor-ms-concurrent-marking-trigger minor-ms-max-new-space-capacity-mb \
       minor-ms-max-page-age minor-ms-min-lab-size-kb \
       minor-ms-min-new-space-capacity-for-concurrent-marking-mb \
       minor-ms-page-promotion-max-lab-threshold minor-ms-page-promotion-threshold \
       minor-ms-shortcut-strings minor-ms-trace-fragmentation mock-arraybuffer-allocator \
       mock-arraybuffer-allocator-limit move-object-start move-prototype-transitions-first \
       multi-mapped-mock-allocator native-code-counters new-old-generation-heap-size \
       omit-default-ctors opt optimize-for-input-handling optimize-for-size \
       optimize-gc-for-battery optimize-maglev-optimizes-to-turbofan \
       optimize-on-next-call-optimizes-to-maglev osr-from-maglev \
       osr-from-maglev-interrupt-scale-factor osr-to-tierup page-promotion \
       page-promotion-threshold parallel-compaction parallel-compile-tasks-for-eager-toplevel \
       parallel-compile-tasks-for-lazy parallel-gc-clearing parallel-marking \
       parallel-pause-for-gc-in-background parallel-pointer-update \
       parallel-reclaim-unmodified-wrappers parallel-scavenge parallel-weak-ref-clearing \
       parse-only parser-ablation-amount partial-constant-pool perf-basic-prof \
       perf-basic-prof-only-functions perf-basic-prof-path perf-prof perf-prof-annotate-wasm \
       perf-prof-delete-file perf-prof-path perf-prof-unwinding-info perfetto-code-logger \
       polymorphic-inlining precise-object-pinning preconfigured-old-space-size predictable \
       predictable-and-random-seed-is-0 predictable-gc-schedule prepare-always-turbofan \
       preparser-ablation-amount print-all-code print-all-exceptions print-ast \
       print-break-location print-builtin-code print-builtin-code-filter print-builtin-size \
       print-bytecode print-bytecode-filter print-code print-code-verbose print-deopt-stress \
       print-feature-flags-json print-flag-values print-gc-clearing-dependency-graph \
       print-global-handles print-handles print-maglev-code print-maglev-deopt-verbose \
       print-maglev-graph print-maglev-graphs print-opt-code print-opt-code-filter \
       print-opt-source print-regexp-bytecode print-regexp-code print-regexp-graph print-scopes \
       print-turbolev-frontend print-turbolev-inline-functions print-wasm-code \
       print-wasm-code-function-index print-wasm-offheap-memory-size print-wasm-stub-code prof \
       prof-browser-mode prof-cpp prof-include-idle prof-sampling-interval \
       profile-deserialization profile-guided-optimization \
       profile-guided-optimization-for-empty-feedback-vector profile-heap-snapshot \
       proto-assign-seq-lazy-func-opt proto-assign-seq-opt proto-assign-seq-opt-count \
       random-gc-interval random-seed randomize-all-allocations rcs rcs-cpu-time \
       reclaim-unmodified-wrappers redirect-code-traces redirect-code-traces-to \
       regexp-assemble-from-bytecode regexp-backtracks-before-fallback regexp-bytecode-analysis \
       regexp-interpret-all regexp-optimization regexp-peephole-optimization \
       regexp-possessive-quantifier regexp-quick-check regexp-results-cache regexp-simd \
       regexp-tier-up regexp-tier-up-ticks regexp-unroll rehash-snapshot \
       reopt-after-lazy-deopts reorder-builtins reserve-inline-budget-scale-factor \
       reset-interrupt-on-ic-update reset-ticks-on-ic-update resize-large-object \
       retain-maps-for-n-gc reuse-scope-infos runtime-call-stats safepoint-bump-qos-class \
       sampling-heap-profiler-suppress-randomness sandbox-fuzzing sandbox-testing \
       scavenge-separate-stack-scanning scavenger-chaos-mode scavenger-chaos-mode-threshold \
       scavenger-conservative-object-pinning scavenger-max-new-space-capacity-mb \
       scavenger-precise-object-pinning scavenger-promote-quarantined-pages \
       scavenger-updates-allocation-limit script-context-cells \
       script-context-mutable-heap-int32 script-context-mutable-heap-number script-streaming \
       semi-space-growth-factor separate-gc-phases serialization-statistics shared-heap \
       shared-string-table shared-strings short-builtin-calls shortcut-strings-with-stack \
       sim-arm64-optional-features simulator-debugger single-generation single-threaded \
       single-threaded-gc single-threaded-gc-in-background slow-debug-code slow-histograms \
       smi-string-cache-size soft-abort sparkplug sparkplug-filter \
       sparkplug-needs-short-builtins sparkplug-plus specialize-code-for-one-byte-seq-strings \
       stack-size stack-trace-limit stack-trace-on-illegal startup-blob startup-src \
       static-roots-src sticky-mark-bits stress-background-compile stress-branch-hinting \
       stress-compaction stress-compaction-random stress-concurrent-allocation \
       stress-concurrent-inlining stress-concurrent-inlining-attach-code stress-flush-code \
       stress-gc-during-compilation stress-ic stress-incremental-marking stress-inline \
       stress-lazy stress-lazy-compilation stress-lazy-source-positions stress-maglev \
       stress-marking stress-per-context-marking-worklist stress-runs \
       stress-sampling-allocation-profiler stress-scavenge \
       stress-scavenger-conservative-object-pinning \
       stress-scavenger-conservative-object-pinning-random stress-snapshot \
       stress-turbo-late-spilling stress-validate-asm stress-wasm-code-gc \
       stress-wasm-memory-moving stress-wasm-stack-switching strict-termination-checks \
       string-slices super-ic suppress-asm-messages switch-table-min-cases \
       switch-table-spread-threshold target-arch target-is-simulator target-os test-only-unsafe \
       test-small-max-function-context-stub-size testing-bool-flag testing-bool-flag-A \
       testing-bool-flag-B testing-bool-flag-C testing-d8-test-runner testing-float-flag \
       testing-int-flag testing-maybe-bool-flag testing-prng-seed testing-string-flag \
       text-is-readable ticks-before-optimization trace trace-all-uses \
       trace-allocation-stack-interval trace-allocations-origins trace-asm-parser \
       trace-asm-scanner trace-asm-time trace-backing-store trace-baseline \
       trace-baseline-batch-compilation trace-baseline-concurrent-compilation \
       trace-block-coverage trace-code-range-allocation trace-compilation-dependencies \
       trace-compiler-dispatcher trace-concurrent-marking trace-concurrent-recompilation \
       trace-context-disposal trace-contexts trace-creation-allocation-sites trace-deopt \
       trace-deopt-verbose trace-deserialization trace-detached-contexts \
       trace-duplicate-threshold-kb trace-elements-transitions trace-environment-liveness \
       trace-evacuation trace-evacuation-candidates trace-experimental-regexp-engine \
       trace-file-names trace-flush-bytecode trace-flush-code trace-for-in-enumerate \
       trace-fragmentation trace-fragmentation-verbose trace-gc trace-gc-freelists \
       trace-gc-freelists-verbose trace-gc-heap-layout trace-gc-heap-layout-ignore-minor-gc \
       trace-gc-ignore-scavenger trace-gc-nvp trace-gc-object-stats trace-gc-verbose \
       trace-generalization trace-heap-broker trace-heap-broker-memory \
       trace-heap-broker-verbose trace-idle-notification trace-idle-notification-verbose \
       trace-ignition-codegen trace-ignition-dispatches-output-file trace-incremental-marking \
       trace-isolates trace-lazy trace-liftoff trace-maglev-escape-analysis \
       trace-maglev-graph-building trace-maglev-inlining trace-maglev-inlining-verbose \
       trace-maglev-kna-processor trace-maglev-loop-speeling trace-maglev-object-tracking \
       trace-maglev-phi-untagging trace-maglev-range-analysis trace-maglev-regalloc \
       trace-maglev-truncation trace-memory-balancer trace-memory-reducer trace-migration \
       trace-minor-mc-parallel-marking trace-minor-ms-parallel-marking trace-module-status \
       trace-mutator-utilization trace-normalization trace-number-string-cache trace-opt \
       trace-opt-stats trace-opt-status trace-opt-verbose trace-osr trace-page-promotions \
       trace-parallel-scavenge trace-pending-allocations trace-pretenuring \
       trace-pretenuring-statistics trace-protector-invalidation trace-prototype-users \
       trace-rail trace-read-only-promotion trace-read-only-promotion-verbose \
       trace-regexp-assembler trace-regexp-bytecode-analysis trace-regexp-bytecodes \
       trace-regexp-compiler trace-regexp-graph trace-regexp-graph-building trace-regexp-parser \
       trace-regexp-peephole-optimization trace-regexp-tier-up trace-representation \
       trace-resize-large-object trace-serializer trace-side-effect-free-debug-evaluate \
       trace-store-elimination trace-stress-marking trace-stress-scavenge trace-temporal \
       trace-track-allocation-sites trace-turbo trace-turbo-alloc trace-turbo-bailouts \
       trace-turbo-ceq trace-turbo-cfg-file trace-turbo-escape trace-turbo-file-prefix \
       trace-turbo-filter trace-turbo-graph trace-turbo-inlining trace-turbo-jt \
       trace-turbo-load-elimination trace-turbo-loop trace-turbo-path trace-turbo-reduction \
       trace-turbo-scheduled trace-turbo-scheduler trace-turbo-stack-accesses \
       trace-turbo-trimming trace-turbo-types trace-unmapper trace-verify-csa trace-wasm \
       trace-wasm-code-gc trace-wasm-compilation-hints trace-wasm-compilation-times \
       trace-wasm-compiler trace-wasm-decoder trace-wasm-generate-compilation-hints \
       trace-wasm-globals trace-wasm-inlining trace-wasm-instances trace-wasm-interpreter \
       trace-wasm-lazy-compilation trace-wasm-loop-peeling trace-wasm-memory \
       trace-wasm-native-heap trace-wasm-offheap-memory trace-wasm-revectorize \
       trace-wasm-serialization trace-wasm-simd-shuffle trace-wasm-speculative-inlining \
       trace-wasm-stack-switching trace-wasm-streaming trace-wasm-typer trace-zone-stats \
       trace-zone-type-stats track-array-buffer-views track-detached-contexts track-field-types \
       track-gc-object-stats track-retaining-path transition-strings-during-gc-with-stack \
       trap-on-abort trim-descriptor-arrays-in-gc trim-descriptor-arrays-in-gc-with-stack \
       turbo-allocation-folding turbo-always-optimize-spills turbo-cf-optimization \
       turbo-collect-feedback-in-generic-lowering turbo-compress-frame-translations \
       turbo-compress-translation-arrays turbo-elide-frames turbo-escape turbo-fast-api-calls \
       turbo-filter turbo-force-mid-tier-regalloc turbo-inline-array-builtins \
       turbo-inline-js-wasm-calls turbo-inlining turbo-instruction-scheduling turbo-jt \
       turbo-load-elimination turbo-log-builtins-count-input turbo-loop-peeling \
       turbo-loop-rotation turbo-loop-variable turbo-move-optimization turbo-optimize-apply \
       turbo-optimize-inlined-js-wasm-wrappers turbo-optimize-math-minmax turbo-profiling \
       turbo-profiling-input turbo-profiling-output turbo-profiling-verbose turbo-rab-gsab \
       turbo-rewrite-far-jumps turbo-sp-frame-access turbo-splitting turbo-stats \
       turbo-stats-nvp turbo-stats-wasm turbo-store-elimination \
       turbo-stress-instruction-scheduling turbo-string-builder turbo-typer-hardening \
       turbo-use-mid-tier-regalloc-for-huge-functions turbo-verify turbo-verify-allocation \
       turbo-verify-machine-graph turbo-wasm-address-reassociation turbofan \
       turbofan-inline-date-accessors turbolev turbolev-additive-safe-int-feedback \
       turbolev-future turbolev-inline-js-wasm-wrappers turbolev-non-eager-inlining turboshaft \
       turboshaft-assert-types turboshaft-csa turboshaft-enable-debug-features \
       turboshaft-from-maglev turboshaft-frontend turboshaft-future \
       turboshaft-instruction-selection turboshaft-load-elimination turboshaft-loop-peeling \
       turboshaft-loop-unrolling turboshaft-string-concat-escape-analysis \
       turboshaft-trace-emitted turboshaft-trace-if-else-to-switch \
       turboshaft-trace-intermediate-reductions turboshaft-trace-load-elimination \
       turboshaft-trace-reduction turboshaft-trusted-load-elimination \
       turboshaft-typed-optimizations turboshaft-verify-load-store-taggedness turboshaft-wasm \
       turboshaft-wasm-in-js-inlining turboshaft-wasm-instruction-selection-experimental \
       turboshaft-wasm-instruction-selection-staged turboshaft-wasm-load-elimination \
       turboshaft-wasm-wrappers typed-array-length-loading unbox-double-arrays unmap-holes \
       update-allocation-limits-after-loading use-external-strings use-ic use-idle-notification \
       use-marking-progress-bar use-original-message-for-stack-trace use-osr use-std-math-pow \
       use-strict v8-os-page-size validate-asm verify-bytecode-full verify-bytecode-light \
       verify-code-merge verify-csa verify-get-js-builtin-state verify-heap verify-predictable \
       verify-simplified-lowering verify-snapshot-checksum verify-turboshaft \
       verify-write-barriers vtune-prof-annotate-wasm warn-about-builtin-profile-data \
       wasm-allow-mixed-eh-for-testing wasm-assert-types wasm-async-compilation \
       wasm-bounds-checks wasm-bulkmem-inlining wasm-caching-hard-threshold \
       wasm-caching-threshold wasm-caching-timeout-ms wasm-capi-thread-pool-size \
       wasm-code-coverage wasm-code-gc wasm-debug-mask-for-testing wasm-deopt \
       wasm-deopts-per-function-limit wasm-disassembly-max-mb wasm-dynamic-tiering \
       wasm-eager-tier-up-function wasm-enforce-bounds-checks wasm-fast-api wasm-final-types \
       wasm-fuzzer-gen-test wasm-generate-compilation-hints wasm-generic-wrapper wasm-inlining \
       wasm-inlining-budget wasm-inlining-call-indirect wasm-inlining-factor \
       wasm-inlining-ignore-call-counts wasm-inlining-max-size wasm-inlining-min-budget \
       wasm-jitless wasm-jitless-if-available-for-testing wasm-lazy-compilation \
       wasm-lazy-validation wasm-loop-peeling wasm-loop-peeling-max-size wasm-loop-unrolling \
       wasm-math-intrinsics wasm-max-code-space-size-mb wasm-max-committed-code-mb \
       wasm-max-initial-code-space-reservation wasm-max-mem-pages wasm-max-module-size \
       wasm-max-table-size wasm-memory-protection-keys wasm-memory64-trap-handling \
       wasm-native-module-cache wasm-native-module-cache-enabled wasm-num-compilation-tasks \
       wasm-opt wasm-simd-ssse3-codegen wasm-speculative-inlining wasm-stack-checks \
       wasm-stack-switching-stack-size wasm-staging wasm-sync-tier-up wasm-test-streaming \
       wasm-tier-mask-for-testing wasm-tier-up wasm-tier-up-filter wasm-tiering-budget \
       wasm-to-js-generic-wrapper wasm-trace-native wasm-turboshaft-mask-for-testing \
       wasm-wrapper-tiering-budget win64-unwinding-info write-code-using-rwx \
       write-protect-code-memory zero-unused-memory zone-stats-tolerance \
      """;

  private NodeFlagTable() {}
}
