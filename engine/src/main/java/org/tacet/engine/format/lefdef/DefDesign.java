package org.tacet.engine.format.lefdef;

import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.netlist.Netlist;

/** A netlist and its layout, with what is needed to write them as the DEF that they came from. */
public final class DefDesign {
  private final Binding binding;

  DefDesign(Binding binding) {
    this.binding = binding;
    binding.layout.estimateUnplaced(binding.netlist);
  }

  /** The netlist that the file supplied, or that it was bound to. Edit a copy. */
  public Netlist netlist() {
    return binding.netlist;
  }

  /** The layout as it was read. Edit a copy. */
  public Layout layout() {
    return binding.layout;
  }

  /** Where an instance's component is; for an added one, the design's name. */
  public Place placeOfInstance(int instance) {
    return instance < binding.components.size()
        ? binding.file.source.place(binding.componentOf(instance).start())
        : place();
  }

  /** Where a net's entry is; for one that has none, the design's name. */
  public Place placeOfNet(int net) {
    int entry = binding.entries.get(net);
    return entry == Netlist.NONE
        ? place()
        : binding.file.source.place(binding.file.nets.get(entry).start());
  }

  /** Where the design is named. */
  public Place place() {
    return binding.layout.floorplan().place();
  }

  Binding binding() {
    return binding;
  }
}
