/** The language server: the editor services, spoken as LSP. */
@Internal
@NullMarked
package org.tacet.dsl.ide.lsp;

import org.jspecify.annotations.NullMarked;
import org.tacet.engine.Internal;
