// Holds each frame from its arrival until it has left, in a ring of <{ words }> beats.
// The hard decoder's flips follow into a second ring at the same addresses, so they always find room.
// A beat appears two advances after it is asked for.
module <{ name }>_frame_buffer (
    input  wire clk_i,
    input  wire rst_ni,

    output wire room_o,
    input  wire push_i,
    input  wire <{ bus(word_bits) }> word_i,  // <% if searches %>{reliabilities, hard decisions}<% else %>hard decisions<% endif %>

    input  wire push_flips_i,
    input  wire <{ bus(width) }> flips_i,

    input  wire advance_i,  // ask for the beat at read_address_i
    input  wire pop_i,  // free the oldest beat
    input  wire <{ bus(bits_for(words - 1)) }> read_address_i,  // usually head_o
    output wire <{ bus(bits_for(words - 1)) }> head_o,  // the address of the oldest beat
    output wire <{ bus(word_bits) }> word_o,
    output wire <{ bus(width) }> flips_o
);

  localparam WORDS = <{ words }>;
  localparam BITS = <{ bits_for(words - 1) }>;
  localparam [BITS-1:0] LAST_ADDRESS = <{ number(bits_for(words - 1), words - 1) }>;

  reg [BITS-1:0] tail_q;
  reg [BITS-1:0] flips_tail_q;
  reg [BITS-1:0] head_q;
  reg <{ bus(bits_for(words)) }> used_q;
  reg room_q;

  function [BITS-1:0] after(input [BITS-1:0] address);
    after = address == LAST_ADDRESS ? {BITS{1'b0}} : address + 1'b1;
  endfunction

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      tail_q <= {BITS{1'b0}};
      flips_tail_q <= {BITS{1'b0}};
      head_q <= {BITS{1'b0}};
      used_q <= <{ number(bits_for(words), 0) }>;
      room_q <= 1'b1;
    end else begin
      if (push_i) tail_q <= after(tail_q);
      if (push_flips_i) flips_tail_q <= after(flips_tail_q);
      if (pop_i) head_q <= after(head_q);
      if (push_i != pop_i) begin
        used_q <= used_q + {{<{ bits_for(words) - 1 }>{pop_i}}, 1'b1};  // minus one or plus one
        room_q <= pop_i || used_q != <{ number(bits_for(words), words - 1) }>;
      end
    end
  end

  <{ name }>_ram #(.WIDTH(<{ word_bits }>), .WORDS(WORDS), .ADDRESS_BITS(BITS)) word_ram (
      .clk_i(clk_i),
      .write_i(push_i),
      .write_address_i(tail_q),
      .write_data_i(word_i),
      .read_i(advance_i),
      .read_address_i(read_address_i),
      .read_data_o(word_o)
  );

  <{ name }>_ram #(.WIDTH(<{ width }>), .WORDS(WORDS), .ADDRESS_BITS(BITS)) flip_ram (
      .clk_i(clk_i),
      .write_i(push_flips_i),
      .write_address_i(flips_tail_q),
      .write_data_i(flips_i),
      .read_i(advance_i),
      .read_address_i(read_address_i),
      .read_data_o(flips_o)
  );

  assign room_o = room_q;
  assign head_o = head_q;

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && push_i) push_finds_room : assert (room_q);
    if (rst_ni && pop_i) pop_is_a_read : assert (advance_i && read_address_i == head_q);
  end
`endif

endmodule
