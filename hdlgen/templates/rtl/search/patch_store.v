<%- import "macros.v" as shared -%>
// Keeps the flips of a search's best candidate until the line reads them.
//
// A trial's flips go into a free *room* as they are found. Each search has <{ search.rooms }> room<{ plural(search.rooms) }> to itself, and its rooms are
// used again <{ search.results }> search<% if search.results > 1 %>es<% endif %> later.
module <{ name }>_patch_store (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire run_i,  // low ends a search
<{- shared::code_port() }>

    input  wire beat_i,
    input  wire <{ bus(search.roots.width) }> flips_i,
    input  wire improved_i,  // the last whole trial is the best so far; two clocks or more after its last beat
    input  wire <{ bus(count_bits) }> improved_flips_i,
    output wire <{ bundles().result(search).bus() }> result_o,

    input  wire advance_i,
    input  wire seek_i,  // the next advance asks for the beat at address_i, and each later one for the next
    input  wire <{ bus(search.store_address_bits()) }> address_i,
    output wire <{ bus(width) }> patch_o  // two advances later
);

  localparam WIDTH = <{ width }>;
  localparam BITS = <{ search.store_address_bits() }>;
  localparam [31:0] ROOM_WORDS = <{ beats }>;
  localparam [31:0] SEARCH_WORDS = <{ search.rooms }> * ROOM_WORDS;
  localparam [31:0] LAST_BASE = <{ search.results - 1 }> * SEARCH_WORDS;

  // ---- Rooms

  reg ran_q;
  reg [BITS-1:0] base_q;  // the first of this search's rooms
  reg second_q;  // the free room is the second
  reg found_q;
  reg <{ bus(count_bits) }> flips_q;
  reg [BITS-1:0] best_room_q;

  wire [BITS-1:0] free_room = second_q ? base_q + ROOM_WORDS[BITS-1:0] : base_q;

<{ shared::pack(bundles().result(search), "result", "result_o") }>

  assign result_found = found_q || improved_i;
  assign result_flips = improved_i ? improved_flips_i : flips_q;
  assign result_address = improved_i ? free_room : best_room_q;

  always @(posedge clk_i) begin
    ran_q <= rst_ni && run_i;
    if (!rst_ni) base_q <= {BITS{1'b0}};
    else if (ran_q && !run_i) base_q <= base_q == LAST_BASE[BITS-1:0] ? {BITS{1'b0}} : base_q + SEARCH_WORDS[BITS-1:0];
  end

  always @(posedge clk_i) begin
    second_q <= <% if search.rooms > 1 %>run_i && second_q != improved_i<% else %>1'b0<% endif %>;
    found_q <= run_i && result_found;
    {flips_q, best_room_q} <= {result_flips, result_address};
  end

  // ---- Writing

  reg write_q;
  reg writing_q;  // a trial has started, and has beats to come
  reg [BITS-1:0] write_address_q;
  reg [WIDTH-1:0] word_q;

  wire <{ bus(bits_for(search.roots.beats - 1)) }> unused_beat;
  wire last;
<{ shared::frame_counter("counter", codes().last_beat(search.roots.width), "code_i", reset="run_i", step="beat_i", beat="unused_beat", last="last") }>

  always @(posedge clk_i) write_q <= run_i && beat_i;
<%- let parts = width / search.roots.width %>

  // A word is written again with each of its parts. Beats may pause, as those of the hard decoder's flips do.
  localparam PARTS = <{ parts }>;  // a trial's beats in one of the line's
  localparam TRIAL_WIDTH = WIDTH / PARTS;

  reg [PARTS-1:0] part_q;  // one-hot

  wire starts_word = beat_i && part_q[0];

  always @(posedge clk_i) begin
    if (!run_i || (beat_i && last)) begin
      part_q <= <{ one_hot(parts, 0) }>;
      writing_q <= 1'b0;
    end else if (beat_i) begin
      part_q <= <{ rotated("part_q", parts) }>;
      writing_q <= 1'b1;
    end
  end

  integer part;
  always @(posedge clk_i) begin
<%- if parts > 1 %>
    if (!writing_q) write_address_q <= free_room;
    else if (starts_word) write_address_q <= write_address_q + 1'b1;
<%- else %>
    write_address_q <= writing_q ? write_address_q + <{ resize("starts_word", 1, search.store_address_bits()) }> : free_room;
<%- endif %>
    for (part = 0; part < PARTS; part = part + 1) begin
      <% if parts > 1 %>if (beat_i && part_q[part]) <% endif %>word_q[part*TRIAL_WIDTH+:TRIAL_WIDTH] <= flips_i;
    end
  end

  // ---- Reading. Beyond a patch's end it gives words that nobody uses.

  reg [BITS-1:0] read_address_q;

  always @(posedge clk_i) begin
    if (advance_i) read_address_q <= seek_i ? address_i : read_address_q + 1'b1;
  end

  <{ name }>_ram #(.WIDTH(WIDTH), .WORDS(<{ search.store_words() }>), .ADDRESS_BITS(BITS)) ram (
      .clk_i(clk_i),
      .write_i(write_q),
      .write_address_i(write_address_q),
      .write_data_i(word_q),
      .read_i(advance_i),
      .read_address_i(read_address_q),
      .read_data_o(patch_o)
  );

endmodule
