package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pathmark.generator.graph.Sample.grows;
import static org.pathmark.generator.graph.Sample.link;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.pathmark.generator.graph.ConstraintPlan.Leader;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Distribution.Gaussian;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.Distribution.Zipfian;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** Random schemas. Each {@link Sample} also checks that no edge is repeated. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class DegreePropertiesTest {
  @Property(tries = 1500, seed = "1")
  void anySchemaKeepsTheBoundsOfItsLeaderAndItsPlus(@ForAll long seed) {
    Random random = new Random(seed);
    int sources = size(random);
    int targets = size(random);
    Constraint constraint =
        new Constraint("a", "p", "b", any(random), any(random), random.nextInt(4) == 0);
    Schema schema = Sample.schema(quantity(random, sources), quantity(random, targets), constraint);
    Sample sample = new Sample(schema, 1, seed, Matching.STRETCH);

    int floor = constraint.atLeastOne() ? 1 : 0;
    if (constraint.out() instanceof Uniform out) {
      assertBetween(sample.out, Math.min(out.min(), targets), Math.max(floor, out.max()));
    } else if (constraint.in() instanceof Uniform in) {
      assertBetween(sample.in, Math.min(in.min(), sources), in.max());
    }
    if (Sample.min(sample.out) < floor) {
      assertThat(sample.plan.warnings()).anyMatch(warning -> warning.contains("may have none"));
      long most = constraint.in() instanceof Uniform in ? in.max() : sources;
      assertThat(most * targets).isLessThan(sources);
    }
  }

  @Property(tries = 1500, seed = "2")
  void twoUniformSidesBothHoldIfAnyTotalAllows(@ForAll long seed) {
    Random random = new Random(seed);
    int sources = size(random);
    int targets = size(random);
    Uniform out = uniform(random, targets);
    Uniform in = uniform(random, sources);
    Sample sample = Sample.of(sources, targets, link(out, in));

    assertBetween(sample.out, out.min(), out.max());
    if (Math.max(sources * out.min(), targets * in.min())
        <= Math.min(sources * out.max(), targets * in.max())) {
      assertBetween(sample.in, in.min(), in.max());
    } else {
      assertThat(sample.plan.warnings())
          .anyMatch(warning -> warning.contains("the out side leads"));
    }
  }

  @Property(tries = 15, seed = "3")
  void twoUniformSidesHoldAcrossChunksAtAnyDensity(@ForAll long seed) {
    Random random = new Random(seed);
    int targets = 4 << random.nextInt(10);
    int degree = 2 + random.nextInt(Math.min(targets, 100) - 1);
    int sources = (100_000 / degree / targets + 1) * targets;
    long inDegree = (long) sources * degree / targets;
    Sample sample =
        Sample.of(
            sources,
            targets,
            link(new Uniform(degree, degree), new Uniform(inDegree - 1, inDegree + 1)));

    assertThat(sample.out).containsOnly(degree);
    assertBetween(sample.in, inDegree - 1, inDegree + 1);
  }

  @Property(tries = 600, seed = "4")
  void repeatedConstraintsAddUpUnlessThePlanSaysOtherwise(@ForAll long seed) {
    Random random = new Random(seed);
    int sources = size(random);
    int targets = size(random);
    Constraint first = link(any(random), any(random));
    Constraint second = link(any(random), any(random));
    Sample both = Sample.of(sources, targets, first, second);

    long apart =
        Sample.sum(Sample.of(sources, targets, first).out)
            + Sample.sum(Sample.of(sources, targets, second).out);
    if (both.plan.warnings().stream().noneMatch(warning -> warning.contains("would repeat"))) {
      assertThat(Sample.sum(both.out)).isEqualTo(apart);
      if (first.out() instanceof Uniform one && second.out() instanceof Uniform two) {
        assertBetween(both.out, Math.min(targets, one.min() + two.min()), one.max() + two.max());
      }
    }
  }

  @Property(tries = 600, seed = "5")
  void truncationKeepsTheShorterSideAndEveryUpperBound(@ForAll long seed) {
    Random random = new Random(seed);
    int sources = size(random);
    int targets = size(random);
    Distribution out = specified(random);
    Distribution in = specified(random);
    Sample cut =
        new Sample(
            Sample.schema(grows(sources), grows(targets), link(out, in)),
            1,
            seed,
            Matching.TRUNCATE);

    long outSlots =
        Sample.sum(Sample.of(sources, targets, link(out, Distribution.UNSPECIFIED)).out);
    long inSlots = Sample.sum(Sample.of(sources, targets, link(Distribution.UNSPECIFIED, in)).in);
    assertThat(Sample.sum(cut.out)).isEqualTo(Math.min(outSlots, inSlots));
    if (out instanceof Uniform uniform) {
      assertBetween(cut.out, 0, uniform.max());
    }
    if (in instanceof Uniform uniform) {
      assertBetween(cut.in, 0, uniform.max());
    }
  }

  @Property(tries = 40, seed = "6")
  void theLeaderFitsItsFamily(@ForAll long seed) {
    Random random = new Random(seed);
    int nodes = 1000 + random.nextInt(2000);
    int others = 100 + random.nextInt(400);
    Distribution distribution = spreadOut(random);
    long[] degrees =
        random.nextBoolean()
            ? Sample.of(nodes, others, link(distribution, Distribution.UNSPECIFIED)).out
            : Sample.of(others, nodes, link(Distribution.UNSPECIFIED, distribution)).in;

    assertThat(Law.of(distribution, others).fit(degrees)).isGreaterThan(0.01);
  }

  @Property(tries = 100, seed = "7")
  void theFollowerKeepsItsMeanAndSpreadWhereTheTotalsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Distribution out = spreadOut(random);
    Distribution in = spreadOut(random);
    Law outLaw = Law.of(out, 100);
    Law inLaw = Law.of(in, 100);
    double edges = 1000 * Math.max(outLaw.mean(), inLaw.mean());
    int sources = (int) (edges / outLaw.mean());
    int targets = (int) (edges / inLaw.mean() * (0.91 + 0.18 * random.nextDouble()));
    Sample sample = Sample.of(sources, targets, link(out, in));

    boolean outLeads = sample.plan.constraints().get(0).leader() == Leader.OUT;
    long[] follower = outLeads ? sample.in : sample.out;
    Law law = outLeads ? inLaw : outLaw;
    assertThat(Sample.mean(follower)).isCloseTo(law.mean(), withinPercentage(15));
    // Bounds come first: a mean pushed close to one of them leaves no room for the spread.
    boolean bounded = out instanceof Uniform && in instanceof Uniform;
    if (!bounded || Math.abs(Sample.mean(follower) - law.mean()) < law.deviation() / 2) {
      assertThat(Sample.deviation(follower))
          .as("%s, %s", out, in)
          .isCloseTo(law.deviation(), withinPercentage(15));
    }
  }

  @Property(tries = 20, seed = "8")
  void aGaussianFollowerStaysGaussianAtAnyScale(@ForAll long seed) {
    Random random = new Random(seed);
    int targets = 1000;
    int sources = 1000 + random.nextInt(20_000);
    double mean = 5 + 40 * random.nextDouble();
    Sample sample =
        Sample.of(sources, targets, link(new Uniform(3, 3), new Gaussian(mean, mean / 4)));

    double scaled = 3.0 * sources / targets;
    assertThat(Law.of(new Gaussian(scaled, scaled / 4), 200).fit(sample.in)).isGreaterThan(0.01);
  }

  private static void assertBetween(long[] degrees, long min, long max) {
    assertThat(Sample.min(degrees)).isGreaterThanOrEqualTo(min);
    assertThat(Sample.max(degrees)).isLessThanOrEqualTo(max);
  }

  /** Mostly tiny, so that degrees come close to the size of the other type. */
  private static int size(Random random) {
    return 1 + random.nextInt(2 << random.nextInt(7));
  }

  private static Quantity quantity(Random random, int nodes) {
    return random.nextBoolean() ? grows(nodes) : new Quantity.Fixed(nodes);
  }

  private static Uniform uniform(Random random, int highest) {
    int max = random.nextInt(1 + (random.nextBoolean() ? highest : Math.min(highest, 6)));
    return new Uniform(random.nextInt(max + 1), max);
  }

  private static Distribution any(Random random) {
    return random.nextInt(4) == 0 ? Distribution.UNSPECIFIED : specified(random);
  }

  private static Distribution specified(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> uniform(random, 20);
      case 1 -> new Gaussian(10 * random.nextDouble(), random.nextInt(4) * random.nextDouble());
      default -> new Zipfian(3.5 * random.nextDouble());
    };
  }

  /** One with a spread that whole degrees can show, and that a thousand nodes can measure. */
  private static Distribution spreadOut(Random random) {
    int min = random.nextInt(4);
    return switch (random.nextInt(3)) {
      case 0 -> new Uniform(min, min + 1 + random.nextInt(10));
      case 1 -> new Gaussian(1 + 10 * random.nextDouble(), 0.5 + 3 * random.nextDouble());
      default -> new Zipfian(3 * random.nextDouble(), 10 + random.nextInt(30));
    };
  }
}
