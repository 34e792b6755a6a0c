package org.pathmark.generator.workload;

import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.SelectivityClass;

/** Decides whether a drawn query may carry the class that was wanted. */
interface Judge {
  /** The paper's judge: the algebra, and no look at any graph. */
  Judge ALGEBRA =
      new Judge() {
        @Override
        public boolean predicts(Chain chain, SelectivityClass wanted) {
          return chain.selectivity() == wanted;
        }

        @Override
        public boolean confirms(Query query, @Nullable SelectivityClass wanted) {
          return true;
        }
      };

  /** The cheap test, from the schema alone. */
  boolean predicts(Chain chain, SelectivityClass wanted);

  /** The costly test of a whole query. Without a class, it only has to have answers. */
  boolean confirms(Query query, @Nullable SelectivityClass wanted);
}
