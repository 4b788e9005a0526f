  wire <{ bundles().ticket().bus() }> ticket;
  wire flip_extension;

  <{ name }>_triage triage (
      .excess_i(key_excess),
      .tag_i(key_tag),
      .ticket_o(ticket),
      .flip_extension_o(flip_extension)
  );

  wire <{ bundles().pass(line.roots).bus() }> hard_pass = <{ hard_pass(line.roots) }>;
  wire <{ bundles().roots(line.roots).bus() }> hard_roots;
<{ bundles().roots(line.roots).unpack("hard_roots", "hard_roots") }>
  wire unused_hard_fetch = hard_roots_fetch;
