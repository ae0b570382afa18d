package org.tacet.dsl.ide;

/** The editor services. All are Xtext's defaults or generated from the grammar. */
public class TacetIdeModule extends AbstractTacetIdeModule {}
