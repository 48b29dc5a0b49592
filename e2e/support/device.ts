import type { CDPSession, Page } from "@playwright/test";

/** A passkey as the authenticator holds it, private key included. */
interface StoredPasskey {
  credentialId: string;
  isResidentCredential: boolean;
  privateKey: string;
  signCount: number;
  rpId?: string;
  userHandle?: string;
  userName?: string;
  userDisplayName?: string;
}

export interface DeviceOptions {
  /** Whether its passkeys say that they are backed up, as a password manager's do. */
  synced?: boolean;
  transport?: "internal" | "usb";
  /** False for a security key that cannot check who holds it. */
  hasPin?: boolean;
}

const devices = new Set<Device>();

/** Chromium's virtual authenticator. It belongs to one page: a further tab needs its own. */
export class Device {
  private authenticatorId = "";
  private readonly held = new Set<string>();

  private constructor(private readonly session: CDPSession) {}

  static async attach(page: Page, options?: DeviceOptions): Promise<Device> {
    const session = await page.context().newCDPSession(page);
    const device = new Device(session);
    session.on("WebAuthn.credentialAdded", ({ credential }) => device.held.add(credential.credentialId));
    session.on("WebAuthn.credentialDeleted", ({ credentialId }) => device.held.delete(credentialId));
    session.on("WebAuthn.credentialAsserted", ({ credential }) => device.shareCounter(credential));
    await session.send("WebAuthn.enable", { enableUI: false });
    await device.plugIn(options);
    devices.add(device);
    page.once("close", () => devices.delete(device));
    return device;
  }

  async passkeys(): Promise<StoredPasskey[]> {
    return (await this.session.send("WebAuthn.getCredentials", this.target)).credentials;
  }

  async add(passkeys: StoredPasskey[]): Promise<void> {
    for (const credential of passkeys) {
      await this.session.send("WebAuthn.addCredential", { ...this.target, credential });
      this.held.add(credential.credentialId);
    }
  }

  /** Gives another browser these passkeys, as a password manager's sync would. */
  async copyTo(other: Device): Promise<void> {
    await other.add(await this.passkeys());
  }

  /** Replaces this device with an empty one, and returns what the old one held, for `add`. */
  async swap(options?: DeviceOptions): Promise<StoredPasskey[]> {
    const passkeys = await this.passkeys();
    await this.session.send("WebAuthn.removeVirtualAuthenticator", this.target);
    this.held.clear();
    await this.plugIn(options);
    return passkeys;
  }

  /** While on, each prompt ends as one does that the person closes. */
  async failPrompts(isOn = true): Promise<void> {
    await this.session.send("WebAuthn.setUserVerified", { ...this.target, isUserVerified: !isOn });
  }

  /** While off, a prompt that opens stays unanswered. */
  async setPresence(enabled: boolean): Promise<void> {
    await this.session.send("WebAuthn.setAutomaticPresenceSimulation", { ...this.target, enabled });
  }

  private get target(): { authenticatorId: string } {
    return { authenticatorId: this.authenticatorId };
  }

  private async plugIn({
    synced = false,
    transport = "internal",
    hasPin = true,
  }: DeviceOptions = {}): Promise<void> {
    const added = await this.session.send("WebAuthn.addVirtualAuthenticator", {
      options: {
        protocol: "ctap2",
        transport,
        hasResidentKey: true,
        hasUserVerification: hasPin,
        isUserVerified: hasPin,
        defaultBackupEligibility: synced,
        defaultBackupState: synced,
      },
    });
    this.authenticatorId = added.authenticatorId;
  }

  /** Copies of a passkey count together, or Keyfold would rightly refuse the one behind as a clone. */
  private shareCounter(credential: StoredPasskey): void {
    const { credentialId } = credential;
    for (const other of devices) {
      if (other === this || !other.held.has(credentialId)) continue;
      // Sent at once, so that both are ahead of whatever the test does next. The page may be closing.
      void Promise.allSettled([
        other.session.send("WebAuthn.removeCredential", { ...other.target, credentialId }),
        other.add([credential]),
      ]);
    }
  }
}
