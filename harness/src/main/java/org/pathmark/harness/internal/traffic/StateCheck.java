package org.pathmark.harness.internal.traffic;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.List;
import java.util.function.LongPredicate;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.traffic.checking.FinalState;
import org.pathmark.harness.internal.traffic.checking.RowHasher;
import org.pathmark.harness.internal.traffic.plan.Updates;

/** After a stage with updates, looks for lost writes, and brings the graph back to version 0. */
final class StateCheck {
  private final Scene scene;
  private final Updates updates;
  private final SupervisedEngine engine;
  private final Client client;

  StateCheck(Scene scene, Updates updates, SupervisedEngine engine, Client client) {
    this.scene = scene;
    this.updates = updates;
    this.engine = engine;
    this.client = client;
  }

  /** A sentence on each acknowledged write that the engine's state does not show. */
  Collection<String> lost(WriteLoop writer) throws EngineException {
    FinalState state = new FinalState();
    for (int write = 1; write <= writer.acknowledged(); write++) {
      state.acknowledged(write, updates.write(write));
    }
    if (writer.sent() > writer.acknowledged()) {
      state.open(updates.write(writer.sent()));
    }
    return state.lost(this::neighbours, scene.graph().graph()).values();
  }

  /** Undoes the writes up to this one, and tells whether the engine's state shows that. */
  boolean undo(int version) throws EngineException {
    EdgeChange back = updates.version(version).reversed();
    FinalState state = new FinalState();
    state.acknowledged(0, back);
    return back.added().isEmpty()
        || (client.change(back, scene.timeout()) instanceof Outcome.Answer
            && state.lost(this::neighbours, scene.graph().graph()).isEmpty());
  }

  private LongPredicate neighbours(long source, String label) throws EngineException {
    Term.Variable target = new Term.Variable("y");
    Term node = new Term.Constant(scene.graph().graph().nodeName(source));
    Query query =
        new Query(
            List.of(
                new Rule(
                    List.of(target), List.of(new Conjunct(node, new Step(label, false), target)))));
    Translation.Text text =
        engine
            .text(engine.request(query, Result.TUPLES, Style.PLANNED), Style.PLANNED.label())
            .orElseThrow(() -> new EngineException("its adapter cannot return rows"));
    LongSet targets = new LongOpenHashSet();
    RowSink sink = scene.oracle().hasher(targets::add).begin(query, text.own());
    Outcome outcome = client.execute(text, Result.TUPLES, scene.timeout(), sink);
    if (!(outcome instanceof Outcome.Answer)) {
      throw new EngineException(
          outcome instanceof Outcome.Failure failure ? failure.message() : "no answer came");
    }
    RowHasher wanted = scene.oracle().hasher(hash -> {});
    return id -> {
      wanted.begin(query, false).row(id);
      return targets.contains(wanted.answer().digest());
    };
  }
}
