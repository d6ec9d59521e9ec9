package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.resolver.Answer;
import dev.nodetrace.conformance.resolver.ConformanceReport;
import dev.nodetrace.conformance.resolver.ConformanceReport.Disagreement;
import dev.nodetrace.conformance.resolver.ResolverSuite;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResolverTest {
  /** In memory, the cases also run on a machine whose disk ignores case. */
  private final Path folder = InMemoryFileTree.unix().path("/");

  private static Resolver with(RememberingHook hook) {
    return Resolver.builder(new DiskFileTree()).interceptor(hook).build();
  }

  @Test
  void aHookThatRemembersByFolderAndModePasses() throws IOException {
    Resolver resolver =
        with(new RememberingHook(r -> List.of(r.specifier(), r.importer().getParent(), r.mode())));

    ResolverSuite.written().in(folder).check(resolver).assertAgreement();
    ResolverSuite.generated().in(folder).check(resolver).assertAgreement();
  }

  @Test
  void aHookThatForgetsTheModeFails() throws IOException {
    Resolver resolver =
        with(new RememberingHook(r -> List.of(r.specifier(), r.importer().getParent())));

    assertThat(ResolverSuite.written().in(folder).check(resolver).disagreements()).isNotEmpty();
  }

  @Test
  void aNaiveResolverFailsAndTheReportShowsWhere() throws IOException {
    ConformanceReport report =
        ResolverSuite.written()
            .in(folder)
            .check(
                request ->
                    NaiveResolver.resolve(request.specifier(), request.importer())
                        .map(Answer::file)
                        .orElse(Answer.failure("")));

    System.out.println(report.disagreements().get(0));
    assertThat(report.agreed()).isBetween(1, report.requests() - 1);
    assertThat(report.disagreements())
        .extracting(Disagreement::kind)
        .contains("require: Node gives a file, the resolver a failure");
  }
}
