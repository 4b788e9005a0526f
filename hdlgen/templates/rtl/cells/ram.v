// A memory with one write port and one read port. A word appears two read clocks after its address:
// the second register keeps a block RAM's slow output away from any logic.
module <{ name }>_ram #(
    parameter WIDTH        = 1,  // bits in a word
    parameter WORDS        = 2,  // words in the memory
    parameter ADDRESS_BITS = 1   // enough for WORDS - 1
) (
    input  wire                    clk_i,

    input  wire                    write_i,
    input  wire [ADDRESS_BITS-1:0] write_address_i,
    input  wire [WIDTH-1:0]        write_data_i,

    input  wire                    read_i,  // moves both read registers on
    input  wire [ADDRESS_BITS-1:0] read_address_i,
    output wire [WIDTH-1:0]        read_data_o
);

  // A deep memory is several block RAMs. With a power of two of words they can stand side by side, and need no
  // multiplexer after their slow outputs. That is worth up to half as many words again.
  localparam DEPTH = WORDS > 1024 && 3 * WORDS > 2 << ADDRESS_BITS ? 1 << ADDRESS_BITS : WORDS;

  reg [WIDTH-1:0] fetched_q;
  reg [WIDTH-1:0] data_q;

  // A word that is read on the clock of its write is never used, which `no_rw_check` tells Yosys and `ramstyle`
  // tells Quartus. Below this size, the tool chooses the kind of memory.
  generate
    if (WORDS >= 64 && WORDS * WIDTH >= 512) begin : g_block
      (* no_rw_check, ramstyle = "no_rw_check", ram_style = "block" *)
      reg [WIDTH-1:0] memory[0:DEPTH-1];

      always @(posedge clk_i) if (write_i) memory[write_address_i] <= write_data_i;
      always @(posedge clk_i) if (read_i) fetched_q <= memory[read_address_i];
    end else begin : g_small
      (* no_rw_check, ramstyle = "no_rw_check" *)
      reg [WIDTH-1:0] memory[0:DEPTH-1];

      always @(posedge clk_i) if (write_i) memory[write_address_i] <= write_data_i;
      always @(posedge clk_i) if (read_i) fetched_q <= memory[read_address_i];
    end
  endgenerate

  always @(posedge clk_i) begin
    if (read_i) data_q <= fetched_q;
  end

  assign read_data_o = data_q;

endmodule
